package geo;

import shop.Label;

public sealed interface Shape {
    record Square(@Label("s") int side, Shape inner) implements Shape {
        static int made;
        int area() { return 0; }
        public Shape inner() { return inner; }
    }
    enum Dot implements Shape { ONE }
}

record Circle(double radius) implements Shape { }
