package zoo;

public class Cat {
    public int eat(int grams) { return grams; }
    @Override public String toString() { return "a cat"; }
}
