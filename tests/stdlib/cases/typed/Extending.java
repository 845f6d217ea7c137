import java.util.*;
require macro std.typed.Extensions:*;
require macro std.Null:*;
require macro std.Parameters:*;
import extension Texts;
import extension Texts.More;

public class Extending {
    public static void main(String[] args) {
        List<String> words = Arrays.asList("a", "bc");
        System.out.println(words.second().shout() + " " + new StringBuilder("x").shout() + " " + words.second().shout().length());
        System.out.println("abc".substring(1) + " " + "abc".substring("c") + " " + words.size().isEven() + " " + "a,b".split(",").last());
        System.out.println(words.let(each -> each.second()).length() + " " + words.describe() + " " + Arrays.asList(1).describe());
        String none = null;
        System.out.println(none?.shout() + " " + words?.second().shout() + " " + words.<String>second());
        System.out.println("hello".cut(max: 3) + "hello".cut(tail: "!") + "hello".cut(1, tail: "?".shout()) + none?.cut(max: 1));
        words.forEach(each -> System.out.print(each.shout()));
        System.out.println();
    }
}
