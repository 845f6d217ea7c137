package configured;

import com.fasterxml.jackson.annotation.*;
import java.util.List;
import lombok.*;
import lombok.extern.slf4j.Slf4j;
import other.Named;

class Settings {
    @Data @With @Builder(setterPrefix = "with") @AllArgsConstructor static class Base {
        @NonNull @Named("name") @JsonProperty("n") @JsonAlias("m") String mName;
        @ToString.Include boolean fIsOpen;
        int fAName;
        @Singular List<String> fTags;

        int getAName() { return 0; }
    }

    @Data static class Derived extends Base {
        int fSize;

        Derived() { super("base", true, 1, null); }
    }

    @Value @Slf4j(access = AccessLevel.PACKAGE) static class Frozen {
        int fSize;
    }
}
