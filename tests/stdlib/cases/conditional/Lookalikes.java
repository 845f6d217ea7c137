require macro std.Conditional:*;
require macro std.Strings:*;

public class Lookalikes {
    public static void main(String[] args) {
        #if NEVER
        a pattern: build/*
        #endif
        System.out.println("between");
        #if NEVER
        a schedule: */5
        #else
        System.out.println("active");
        #endif
        #if NEVER
        /*
        #else
        */
        System.out.println("inactive");
        #endif
        String s = "a\"b";
        System.out.println(f"{s.replace('"', '_')}" + " #if X or #endif");
        System.out.println(f"{new int[] {1}.length + " #if X or #endif" /* " } */}{f"{'"'}"}" + #if NEVER 1 #else 2 #endif);
    }
}
