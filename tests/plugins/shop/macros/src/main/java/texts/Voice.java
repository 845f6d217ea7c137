package texts;

/** What {@code shout!} calls. */
public final class Voice {
    private Voice() {}

    public static String loud(String text) {
        return text + "!";
    }
}
