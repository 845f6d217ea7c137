require macro std.Strings:*;

public class Raw {
    public static void main(String[] args) {
        System.out.println(r"C:\users\new\" + "/*" + r"" + r" {a} \u0041 // " + r"\\"); // a "comment"
        System.out.println("3.14".matches(r"\d+\.\d*") + f" {r"\t".length()}");
        String folder = r"a\" /* the last is a backslash */ ;
        System.out.println(folder);
    }
}
