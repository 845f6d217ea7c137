package places;

require macro m.Places:*;
require macro m.Ask:*;

import java.util.Map.Entry;
import checked!;

@Checked
class Places {
    record Point(int x, String y) { }

    enum Kind { FIRST, checked! }

    interface Inside { member!(Point, "names(t.fields)", "x y"); }

    @Checked
    long twice(int n, checked!) = n * 2L;

    void f(int n) {
        switch (n) { case 1 -> { } checked!; }
        try { f(1); } checked!
        var point = new Point(y: is!("a" + n, "java.lang.String"), x: 1);
        Object o = is!(point, "places.Places.Point");
        o = is!(parts!(n, point.y()), "java.lang.String");
        o = object! { int g() { return is!(n, "int"); } };
        o = is!(\u006e + Kind.MADE.ordinal() + twice(1, 2) + added('c'), "long");
        adding!;
    }
}
