import java.io.*;
import lombok.*;
import lombok.extern.java.Log;

/** Written code keeps its line numbers, inside every kind of change. */
@Log
@Builder
public class Lines {
    @Builder.Default
    int first =
        line();

    static int line() {
        return new Throwable().getStackTrace()[1].getLineNumber();
    }

    @SneakyThrows
    static void read(@NonNull String text) {
        // a comment
        @Cleanup
        val reader = new StringReader(text) {
            @Override public void close() { System.out.println("closed at " + line()); }
        };
        System.out.println("""
            read at\s""" + line());
        throw new IOException("sneaked " + reader.read());
    }

    public static void main(String[] args) {
        try {
            read("a");
        } catch (Exception e) {
            System.out.println(e + " at " + e.getStackTrace()[0].getLineNumber());
        }
        System.out.println(log.getName() + " " + builder().build().first + " " + line());
    }
}
