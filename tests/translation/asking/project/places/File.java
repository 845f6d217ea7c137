package places;

require macro m.Whole;
require macro m.Ask:*;

import java.util.*;

class File<T> {
    T item;
    Own own;

    static class Own { }

    void f(List<int[]> rows) { rows.forEach(row -> ((Object) row).hashCode()); }

    void g() { var n = is!(1L, "long"); int m = (int) n; }
}
