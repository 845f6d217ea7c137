require macro std.Parameters:*;

class Recursing {
    static class Base {
        void draw(int times = 1) { }
        void plain() { }
        void plain(int times) { }
    }

    static class Near extends Base {
        @Override void draw(int times) { super.draw(); super.draw(times); }
        @Override void plain(int times) { super.plain(); super.draw(); }
    }

    static class Far extends Till {
        @Override void greet(String name, int times = 2) { super.greet(name); }
    }
}
