package $macrojava;

/** What a probe has in the place of a macro call that waits for an answer. javac sees it; nothing runs it. */
public final class Hole {
    private Hole() {}

    /** Stands in a stub for a class that javac could not find. */
    public static class Unknown {
        protected Unknown() {}
    }

    /** The same, where only an interface may stand. */
    public interface UnknownInterface {}

    /** The result fits any place. The words are the names that the call might declare. */
    public static <X> X $hole(int number, String words, Object... parts) {
        throw new UnsupportedOperationException();
    }
}
