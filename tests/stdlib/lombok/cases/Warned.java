import java.util.List;
import lombok.*;

class Warned {
    @Data static class Derived extends Warned {}

    @Builder static class Ignored {
        int size = 3;
    }

    @ToString(exclude = "nmae") static class Mistyped {
        String name;
        @Singular List<String> tags;
        @Setter final int id = 1;
    }
}
