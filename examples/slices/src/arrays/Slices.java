package arrays;

import java.lang.reflect.Array;

/** Copies parts of arrays of any element type. A negative index counts from the end. */
public final class Slices {
    private Slices() {}

    public static <A> A copy(A array, int from) {
        return copy(array, from, Array.getLength(array));
    }

    @SuppressWarnings("unchecked")
    public static <A> A copy(A array, int from, int to) {
        int start = from < 0 ? Array.getLength(array) + from : from;
        int end = to < 0 ? Array.getLength(array) + to : to;
        A part = (A) Array.newInstance(array.getClass().getComponentType(), end - start);
        System.arraycopy(array, start, part, 0, end - start);
        return part;
    }
}
