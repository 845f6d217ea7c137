package names;

import lombok.*;
import org.springframework.lang.Nullable;
import other.NonNull;

class Shadowing {
    @Data static class Foreign {
        @NonNull String free;
        @other.Value("${key}") String injected;
        @lombok.NonNull String checked;
        @org.springframework.lang.NonNull String known;
        @Nullable String maybe;

        void take(@NonNull String a, @org.springframework.lang.NonNull String b) {}
    }

    @lombok.Value @With @Builder static class Qualified {
        @org.springframework.lang.NonNull String known;
        @Nullable String maybe;
    }

    @Data static class OwnNames {
        static class Object {}
        static class Double {}

        double size;
        Object item;
    }

    @lombok.Value @Builder static class Versions {
        String java;
        int maven;
    }

    interface Holder {
        class Entry {}
    }

    @Getter @EqualsAndHashCode @ToString static class Entry implements Holder {
        int size = 1;
    }

    static class Near {
        @interface Getter {}

        @Getter int unread;
    }

    @Getter static class Far {
        int read;
    }
}
