package plain;

import java.io.*;
import java.util.*;
import java.util.function.Consumer;
import lombok.*;

class Bodies {
    static class Nulls {
        final String name;

        Nulls(@NonNull String name) { this.name = name; }
        Nulls(@NonNull String name, @NonNull Object other) { this(name == null ? "was null" : name); }
        void empty(@NonNull String a, String b, final @NonNull int[] c) { /* nothing else */ }
        void onType(java.lang.@NonNull String a, String @NonNull [] b, List<@NonNull String> c) {}
        void many(@NonNull String... all) {}
        void own(@NonNull String a, @NonNull String b) {
            if (a == null) throw new IllegalStateException("own check");
        }
        void library(@NonNull String a, @NonNull String b) { Objects.requireNonNull(b, "library check"); }
        void late(@NonNull String a) {
            System.out.println("reached");
            if (a == null) throw new IllegalStateException("late check");
        }
        void lambda(String a) {
            Consumer<String> use = (@NonNull String b) -> { System.out.println(b); };
            use.accept(a);
        }
        @NonNull String result() { return null; }
        Object anonymous(String a) {
            return new Object() {
                int length(@NonNull String text) { return 1; }
            }.length(a);
        }
    }

    interface Contract {
        void promised(@NonNull String a);
        static void shared(@NonNull String a) {}
        @SneakyThrows static void fail() { throw new IOException("from an interface"); }
    }

    static class Sneaky extends Nulls {
        final int size;

        @SneakyThrows Sneaky(@NonNull String name) {
            super("sneaky");
            size = read(name);
        }

        @SneakyThrows Sneaky() { this("short"); }

        static int read(String name) throws IOException, InterruptedException {
            if (name.endsWith("8")) throw new FileNotFoundException(name);
            return 1;
        }

        @SneakyThrows({FileNotFoundException.class, IOException.class, InterruptedException.class})
        int listed(@NonNull String name) { return read(name); }

        @SneakyThrows(value = Exception.class) static <T> T generic(T item) { throw new Exception("" + item); }

        static void nested() {
            new Runnable() {
                @Override @SneakyThrows public void run() { throw new Throwable("anonymous"); }
            }.run();
        }
    }

    static class Resource {
        final String name;

        Resource(String name) { this.name = name; }
        void close() { System.out.println("closed " + name); }
        void fail() { throw new IllegalStateException("on closing " + name); }
    }

    static class Cleaning {
        static String inOrder() {
            @Cleanup Resource first = new Resource("first");
            @Cleanup val second = new Resource("second");
            @Cleanup Resource absent = null;
            {
                @Cleanup Resource inner = new Resource("inner");
            }
            return first.name + second.name; // before they close
        }

        static void hiding() {
            @Cleanup("fail") Resource resource = new Resource("hiding");
            throw new IllegalArgumentException("hidden");
        }

        @SneakyThrows static int together(@NonNull String text) {
            @Cleanup Reader reader = new StringReader(text);
            return reader.read();
        }

        static void inSwitch(int n) {
            switch (n % 2) {
                case 1:
                    @Cleanup Resource odd = new Resource("odd");
                    System.out.println("using");
                    break;
                default:
            }
        }
    }

    static class Inferring {
        static String all() throws IOException {
            val names = new ArrayList<String>();
            final val count = 2;
            lombok.val a = 1L;
            var total = 0;
            for (val each : List.of(1, 2)) total += each;
            for (var i = 0; i < count; i++) names.add("n" + i);
            try (val reader = new StringReader("x")) {
                total += reader.read();
            }
            int val = 3;
            return names + " " + a + total + val;
        }
    }

    static class Locking {
        final Object own = new Object();

        @Synchronized int usual(@NonNull String a) { return 1; }
        @Synchronized static int shared() { return 2; }
        @Synchronized("own") @SneakyThrows boolean named() { return Thread.holdsLock(own); }
    }
}
