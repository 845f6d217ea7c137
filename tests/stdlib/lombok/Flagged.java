import lombok.*;
import lombok.experimental.*;

/** One use a line of all that a `flagUsage` key can name. */
class Flagged {
    @Getter int got;
    @Getter(lazy = true) private final int lazy = 1;
    @Setter(onParam_ = @Deprecated) int set;
    @lombok.experimental.Delegate Runnable task;
    @Accessors(fluent = true) int fluent;
    @Data static class A {}
    @Value static class B {}
    @ToString static class C {}
    @EqualsAndHashCode static class D {}
    @NoArgsConstructor static class E {}
    @RequiredArgsConstructor static class F {}
    @AllArgsConstructor static class G {}
    @With static class H {}
    @Wither static class I {}
    @WithBy static class J {}
    @Builder
    @lombok.extern.jackson.Jacksonized static class K {}
    @lombok.SuperBuilder static class L {}
    @lombok.experimental.SuperBuilder static class M {}
    @FieldDefaults(makeFinal = true) static class N {}
    @FieldNameConstants static class O { int a; }
    @UtilityClass static class P {}
    @StandardException static class Q extends Error {}
    @ExtensionMethod(Math.class) static class R {}
    @lombok.extern.java.Log static class S {}
    @lombok.extern.flogger.Flogger static class T {}
    @SneakyThrows void thrown() { locked(); }
    @Synchronized static void guarded() {}
    @Locked void locked() {}
    static class U { @Locked.Read void read() {} }
    void checked(@NonNull String text) {
        val a = 1;
        var b = 1;
        @Cleanup("length") String c = text;
        @Helper class V { void help() {} }
        help();
    }
}
