package lists;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Lets the loops of a comprehension, which are statements, stand in an expression. */
public final class Lists {
    private Lists() {}

    public static <T> List<T> filledBy(Consumer<List<T>> loops) {
        List<T> list = new ArrayList<>();
        loops.accept(list);
        return list;
    }
}
