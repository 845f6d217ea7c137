require macro std.Strings:*;

public class BesideJava {
    public static void main(String[] args) {
        String java = "Java";
        System.out.println(f"{java} {1.25:%.2f}");
    }
}
