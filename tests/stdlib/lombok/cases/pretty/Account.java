import java.io.*;
import java.util.List;
import lombok.*;

/** Comments stay with what they describe. */
@Value
@Builder
public class Account {
    /** Never null. */
    @NonNull
    String owner;
    @Builder.Default
    long cents = 100;
    @Singular List<String> tags; // in order

    @SneakyThrows
    int firstByte(@NonNull File file) {
        // The stream is closed on every path.
        @Cleanup InputStream in = new FileInputStream(file);
        val first = in.read();
        return first;
    }
}
