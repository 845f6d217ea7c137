import java.util.*;
import java.util.function.*;
require macro std.Strings:*;

public class Interpolating {
    static final int VERSION = 3;
    @SuppressWarnings(f"v{VERSION}") static final String NAME = f"v{VERSION}";
    static int calls;

    static int next() throws Exception { return ++calls; }
    @SuppressWarnings("unchecked") static <T> T any() { return (T) (Object) 7; }

    public static void main(String[] args) throws Exception {
        int a = 1, b = 2;
        String none = null;
        System.out.println(f"{a}{b}|{'x'}{'y'}|{a - b}|{a << b}|{a == b}|{a = 5}|{none}|{null}|" + f"" + f"{NAME}".length());
        System.out.println(f"{next()} {next():%02d} {next()} { a /* five */ }");
        System.out.println(f"{{}} {{{a}}} }}{{ \"q\" \\ \101 \u00e9\t'  spaces  ".replace('\u00e9', 'e'));
        Map<String, String> map = new HashMap<>();
        map.put("//", "slashes"); map.put("}", "brace"); map.put("/*", "star");
        System.out.println(f"{map.get("//")} {map.get("}")} {map.get("/*")} {'"'} {new int[] {4}[0]}"); // a comment
        System.out.println(f"<{f"[{f"{a}"}]"}> {((Supplier<String>) () -> { return f"{b}"; }).get()}");

        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        System.out.println(f"{1234.5:%,.2f} {a > b ? 0.5 : 1.5:%.1f} {255:%#x} |{"s":%-3s}| {50:%d%%} {none:%s} {any():%d}");
        System.out.println(f"{java.time.LocalTime.of(9, 5):%tH:%<tM} {new String[] {"x", "y"}:%.3s}");
        Locale.setDefault(usual);
        switch (NAME) { case f"v{VERSION}": System.out.println("constant"); }
        f"{a}".chars().forEach(System.out::println);
    }
}
