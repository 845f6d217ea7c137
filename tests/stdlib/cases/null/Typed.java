import java.util.*;
import java.util.concurrent.*;
import java.util.stream.*;
require macro std.Null:*;

public class Typed implements Runnable {
    public void run() { }

    static Number limit(Integer own, Long shared) { return own ?? shared; }

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        System.out.println(pool.submit(() -> Shelf.latest()?.run()).get());
        pool.submit(() -> Shelf.latest()?.dust()).get();
        pool.shutdown();
        Shelf.Step clear = text -> text?.setLength(0), grow = text -> text?.append("x");
        Shelf.SizeListener size = text -> text?.length();
        StringBuilder draft = new StringBuilder("abc");
        clear.apply(null);
        clear.apply(draft);
        grow.apply(draft);
        System.out.println(size.on(draft) + " " + size.on(null));

        List<String> words = Arrays.asList("one", "three"), none = null;
        Optional<String> nothing = null;
        Comparator<String> order = null;
        System.out.println((words?.stream() ?? Stream.empty()).mapToInt(word -> word.length()).sum());
        System.out.println((nothing ?? Optional.empty()).map(word -> word.length()).orElse(0));
        for (String word : none ?? Shelf.narrow() ?? Collections.emptyList()) System.out.println(word);
        for (String word : Shelf.narrow() ?? Collections.emptySet()) System.out.println(word);
        System.out.println((order ?? Comparator.naturalOrder()).compare("a", "b") + " " + (none ?? Shelf.objects()).get(0));

        System.out.println(limit(null, null) + " " + limit(1, null).getClass() + " " + limit(null, 2L));
        System.out.println((Shelf.large(null) ?? Shelf.small(null)) + " " + (Shelf.large(null) ?? Shelf.small(3)));
        System.out.println((Shelf.small(4711) ?? throw new Error()) == (Shelf.small(4711) ?? throw new Error()));
    }
}
