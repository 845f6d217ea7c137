package shop;

import java.io.IOException;
import java.util.*;

@Label(value = Stock.PREFIX + Tags.NAME, size = {1, 2}, of = long[].class, day = Stock.Day.MON, sub = @Label.Sub('x'))
public class Stock<T extends Comparable<T>> extends Base<List<T>> implements Cloneable, Comparable<Stock<T>> {
    public static final String PREFIX = "p:";
    private int count;
    @Deprecated protected T[] items;

    public enum Day {
        MON, TUE { @Override int n() { return 2; } };
        static final Day FIRST = MON;
        int n() { return 1; }
    }

    public class Shelf<U> {
        public Shelf(U label) { }
        public Map<T, U> all() { return null; }
    }

    public Stock() { }
    Stock(int count, String... names) throws IOException { }

    public static List<long[]> rows() { return null; }
    public <R extends Number & Comparable<R>> R pick(@Deprecated List<? super R> from) throws IOException { return null; }
    @Override public int compareTo(Stock<T> other) { return 0; }
    @Override public void put(List<T> value) { }
    public static void take(int n, String s) { }
    public static void take(String s, long n) { }
    public static void either(int n) { }
    public static void either(String s) { }
    private static void hidden(int n) { }
    public static void hidden(String s) { }
}

class Tags { static final String NAME = "n" + (1 << 3); }
