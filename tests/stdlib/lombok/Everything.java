import java.util.*;
import lombok.*;
import lombok.experimental.*;

/** One of each member that `addNullAnnotations` or `checkerframework` may mark. */
class Everything {
    @Data @Builder(toBuilder = true, setterPrefix = "set") @With @WithBy @Accessors(chain = true)
    @AllArgsConstructor(staticName = "of") static class Bean<T> {
        int size;
        T item;
        @Builder.Default String text = "";
        @Singular List<String> tags;
        @Singular(ignoreNullCollections = true) Map<String, T> entries;
    }

    @Value @EqualsAndHashCode(cacheStrategy = EqualsAndHashCode.CacheStrategy.LAZY) static class Fixed { int size; }

    @lombok.SuperBuilder(toBuilder = true) static class Base { int size; @Builder.Default int more = 1; }

    @lombok.SuperBuilder(toBuilder = true) static class Derived extends Base { String text; }

    static class Methods {
        @Builder static void run(int times) {}

        @Builder(builderMethodName = "sum") @org.checkerframework.dataflow.qual.Pure
        static Integer add(int left, int right) { return left + right; }
    }

    @StandardException @SuppressWarnings("serial") static class Failure extends Exception {}

    @UtilityClass @FieldNameConstants static class Tools { @FieldNameConstants.Include @Getter int size; }

    record Checked(@NonNull String text) {}
}
