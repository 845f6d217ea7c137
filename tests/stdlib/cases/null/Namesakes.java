require macro std.Null:*;

import java.util.*;
import java.util.concurrent.*;

public class Namesakes {
    static class Base { Integer count; }
    int count;
    class Inner extends Base { int count() { return count ?? 5; } }

    void remove(int row, int column) { }
    void add(String item) { }
    @SuppressWarnings("unchecked") static <T> T option(String key) { return (T) System.getProperty(key); }
    static Map<String, String> same(Map<String, String> map) { return map; }

    public static void main(String[] args) throws Exception {
        Map<String, String> cache = new HashMap<>();
        cache.put("a", "1");
        cache.put("b", "2");
        Set<String> seen = new HashSet<>();
        ExecutorService pool = Executors.newSingleThreadExecutor();
        System.out.println(pool.submit(() -> cache?.remove("a")).get());
        System.out.println(pool.submit(() -> same(cache)?.remove("b")).get());
        pool.shutdown();
        System.out.println(Arrays.asList("x", "x").stream().filter(each -> seen?.add(each)).count());
        String name;
        name = option("no such key") ?? "anonymous";
        System.out.println(name + new Namesakes().new Inner().count());
    }
}
