require macro std.Embed:*;

public class Embedding {
    @SuppressWarnings(embed!("data/empty.txt"))
    static final String TEXT = embed!("data/awkward.txt");

    public static void main(String[] args) {
        System.out.println(TEXT + embed!("data/../data/empty.txt").length());
        System.out.println(new Throwable().getStackTrace()[0].getLineNumber());
    }
}
