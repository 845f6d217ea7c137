import static java.util.stream.Collectors.toList;
import java.util.*;
import java.util.concurrent.Callable;
import java.util.function.*;
require macro std.Null:*;

public class Lambdas {
    interface Action { void on(StringBuilder text); }

    static StringBuilder text = new StringBuilder("abcdef");
    static String cache;
    static final Function<String, Integer> LENGTH = s -> s?.trim()?.length() ?? -1;
    final Supplier<Supplier<String>> nested = () -> Optional.of("")?.<Supplier<String>>map(s -> () -> text?.toString() ?? "none").get();

    static void twice(Action action) { action.on(text); action.on(null); }
    static void shout(StringBuilder text, Function<StringBuilder, Object> first, Action second) { second.on(text); }
    void reset() { text.append('?'); }
    static Runnable made() { return () -> text?.setLength(3); }

    public static void main(String[] args) throws Exception {
        List<String> names = Arrays.asList(" a ", null);
        System.out.println(names.stream().map(s -> s?.trim()).collect(toList()) + " " + names.stream().map(LENGTH).collect(toList()));
        Runnable declared = () -> text?.setLength(5);
        declared.run();
        Arrays.asList(text, null).forEach(each -> each?.setLength(4));
        made().run();
        twice(each -> each?.setLength(2));
        Thread thread = new Thread(() -> text?.append('!'));
        thread.start();
        thread.join();
        shout(text, each -> each?.length(), each -> each?.setCharAt(0, 'A'));
        Lambdas other = new Lambdas();
        java.util.concurrent.ForkJoinTask.adapt(() -> other?.reset()).invoke();
        names.forEach(name -> cache ??= name);
        Callable<String> valued = () -> cache ??= "unused";
        System.out.println(new Lambdas().nested.get().get() + valued.call());
    }
}
