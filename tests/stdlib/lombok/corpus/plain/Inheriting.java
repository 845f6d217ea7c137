package plain;

import java.util.*;
import lombok.*;
import lombok.experimental.SuperBuilder;

class Inheriting {
    @SuperBuilder(toBuilder = true) @Data static class Parent<T> {
        T item;
        @Singular List<String> tags;
        @Builder.Default int size = 1;
        @NonNull String name;
    }

    @SuperBuilder(toBuilder = true) @ToString(callSuper = true) abstract static class Middle<C> extends Parent<C> {
        @Singular Map<String, C> parts;
    }

    @lombok.SuperBuilder(toBuilder = true) @Value @EqualsAndHashCode(callSuper = true) @ToString(callSuper = true)
    static class Child extends Middle<String> {
        long stamp;
    }

    @SuperBuilder(builderMethodName = "start", buildMethodName = "make", setterPrefix = "set") @NoArgsConstructor
    static class Renamed {
        @Builder.Default String name = "none";
    }

    @SuperBuilder @Data static class WithData {
        int size;
    }

    @SuperBuilder @ToString static class Written {
        int size;

        abstract static class WrittenBuilder<C extends Written, B extends WrittenBuilder<C, B>> {
            B twice(int n) { return size(2 * n); }
        }
    }
}
