require macro std.Conditional:*;
require macro std.Strings:*;

public class OnlyText {
    /*
    #if OFF
    */
    // #error in a comment
    public static void main(String[] args) {
        System.out.print("#if " + '#' + '"' + r"\" + "/*" + f"{"/*"}" + """
            #else
            \"""
            #endif
            """);
        #if OFF
        /*
        #endif
        */
        String block = """
            #else
            """;
        #else
        System.out.println("#endif */");
        #endif
    }
}
