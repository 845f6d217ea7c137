require macro comments.NestedComment;

public class Main {
    public static void main(String[] args) {
        System.out.println("before");
        /* Switched off for now:
        System.out.println("skipped"); /* with a comment of its own /* and another */ in it */
        System.out.println("skipped too");
        */
        System.out.println("after, on line " + new Throwable().getStackTrace()[0].getLineNumber());
        System.out.println("/* a string is not a comment");
    }
}
