package plain;

import static lombok.Lombok.checkNotNull;

import java.io.IOException;
import java.util.function.Function;
import lombok.*;
import lombok.experimental.*;

@SuppressWarnings("serial")
class Failing {
    @StandardException static class Usual extends Exception {}

    @StandardException(access = AccessLevel.PROTECTED) static class Partly extends RuntimeException {
        Partly(java.lang.String message, Throwable cause) { super("own " + message, cause); }
        Partly(int code) { this("code " + code); }
    }

    static String causes() {
        Exception late = new Usual("a", null), inner = new IOException("inner");
        late.initCause(inner);
        return late.getCause() + " " + new Usual(inner).getMessage() + " " + new Partly(inner).getMessage();
    }

    static void qualified(String text) { throw Lombok.sneakyThrow(new IOException(text)); }

    static void fully(String text) { throw lombok.Lombok.sneakyThrow(new IOException(text)); }

    static String imported(String text) { return checkNotNull(Lombok.<String>preventNullAnalysis(text), "none"); }

    static void referred() {
        Function<Throwable, RuntimeException> thrower = Lombok::sneakyThrow;
        thrower.apply(new IOException("referred"));
    }

    static class Own {
        static String checkNotNull(String a, String b) { return "own"; }
        static String call(String text) { return checkNotNull(text, ""); }
    }

    interface Loader { @SneakyThrows String load(); }
}
