import java.util.*;
require macro std.Null:*;

class Doubtful {
    int warned(Shelf shelf, String name, List<Integer> rows, int[] counts) {
        String greeting = "Hello " + name ?? "guest";
        Object made = new Object()?.toString();
        int row = shelf?.row();
        row += shelf?.row();
        row = counts[shelf?.row()] + (row + shelf?.row());
        if (name?.isEmpty()) return row > 0 ? shelf?.row() : 0;
        rows.remove(shelf?.row());
        Shelf.take(shelf?.row());
        Shelf.either(shelf?.row());
        return rows.get(0) ?? shelf?.row();
    }

    int quiet(Shelf shelf, String name, List<Integer> rows, StringBuilder text) {
        Integer row = shelf?.row();
        name += shelf?.row();
        rows.add(shelf?.row());
        rows.remove(shelf?.run());
        text.append(shelf?.row());
        Shelf.either(shelf?.run());
        Object either = name.isEmpty() ? shelf?.run() : 0;
        return row ?? shelf?.row() ?? (shelf?.run() + 1).length();
    }
}
