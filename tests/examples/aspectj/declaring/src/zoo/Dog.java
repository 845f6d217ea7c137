package zoo;

public class Dog {
    public void run() { System.out.println("running"); }
    public String name() { return "always Rex"; }
    @Override public String toString() { return "a dog"; }
}
