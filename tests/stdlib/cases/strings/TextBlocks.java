require macro std.Strings:*;

public class TextBlocks {
    static int line() { return new Throwable().getStackTrace()[1].getLineNumber(); }

    public static void main(String[] args) {
        String two = "x\n  y";
        System.out.print(f"""
            {line()} "quoted" ""twice"" \"""
              {{{two}}}

            joined \
            here\s
            {line()
                + 100} {0.5:%.2f} {f"""
                    inner {line()}"""}
            """);
        System.out.println(f"""
                {1}
              """.equals("  1\n") + " " + f"""
            """.isEmpty() + " " + line());
        System.out.print(r"""
            "\d+" \n {a} \
              C:\users\
            """);
        System.out.println(line());
    }
}
