import java.lang.reflect.*;
import java.util.*;
require macro std.Accessors:*;

public class Fields {
    static class Box<T> {
        /** Documented. */
        private accessible T item;
        accessible private int value = 1, grid[][] = {{2}};
        private static accessible String name = "box";
        private retrievable final boolean open = true, isEmpty = false;
        @Deprecated protected modifiable volatile Boolean locked;
        @SuppressWarnings("rawtypes") retrievable List raw;
        private accessible long size;

        public long getSize() { return 42; }
        public void setSize(String text) { size = text.length(); }
    }

    enum Level { LOW; private retrievable int rank = 3; }
    static class Counter { static modifiable int value; }

    public static void main(String[] args) {
        Box<String> box = new Box<>();
        box.setItem("item");
        box.setValue(box.getValue() + box.getGrid()[0][0]);
        Box.setName(Box.getName() + "!");
        Counter.setValue(5);
        System.out.println(box.getItem().length() + " " + box.getValue() + Box.getName() + box.getSize() + Level.LOW.getRank() + Counter.value);
        Arrays.stream(Box.class.getDeclaredMethods()).map(Method::toGenericString).sorted().forEach(System.out::println);
    }
}
