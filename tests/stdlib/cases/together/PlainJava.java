import java.util.*;

/** {@link #ifPresent} and f"…" are only words here. */
public class PlainJava {
    static class defer { defer close() { return this; } }
    static class accessible { }
    static class unless { unless(boolean b) { } }

    private accessible retrievable, modifiable;
    accessible accessible() { return retrievable; }
    static defer field;

    static defer defer(Object o) { return new defer(); }
    static void unless(boolean b) { }
    static void until(boolean b) { }
    static String embed(String s) { return s; }

    public static void main(String[] args) {
        int until = 1, check = 2, embed = 3, f = 4, r = 5, in = 6, xs[] = {7}, yield[] = {0}, defer[] = {0};
        unless(until > 0);
        until(check != embed);
        unless unless = new unless(embed!=(f));
        defer(null).close();
        defer field = null;
        defer other;
        until++;
        defer[0]++;
        yield[0] = 8;
        yield[0]++;
        check: for (int i : xs) { if (check!=i) break check; }
        double half = until > 0 ?.5 : 1., third = f>r?.25:.75;
        List<?>[] lists = new List<?>[] {List.of()};
        System.out.println((xs)[0] + " " + (lists)[0] + xs[f > r ? 1 : 0] + half + third + yield[0] + defer[0] + in + field);
        System.out.println(embed("a ?? b, c?.d, f\"{x}\", [1:2], 0..n") + '#' + """
            #if DEBUG
            """.length());
    }
}
