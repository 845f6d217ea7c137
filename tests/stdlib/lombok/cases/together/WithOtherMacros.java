require macro std.Conditional:*;
require macro std.Control:*;
require macro std.Collections:*;
require macro std.Parameters:*;
require macro std.Strings:*;
require macro std.Null:*;
import java.util.*;
import lombok.*;

public class WithOtherMacros {
    @Value @Builder static class Route {
        #if ABSENT
        @Delegate this is not Java
        #else
        String name;
        #endif
        @Builder.Default List<Integer> stops = [1, 2];
    }

    @SneakyThrows static String describe(@NonNull Route route, String end = "!") {
        defer System.out.println("deferred");
        @Cleanup val reader = new java.io.StringReader("x");
        unless reader.read() == 'x' {
            val unused = 0;
            return "" + unused;
        }
        val name = route.getName()?.trim() ?? "unnamed";
        return f"{name} {route.getStops()}{end}";
    }

    public static void main(String[] args) {
        System.out.println(describe(Route.builder().build()));
        try {
            describe(null, "?");
        } catch (NullPointerException e) {
            System.out.println(e.getMessage() + " " + new Throwable().getStackTrace()[0].getLineNumber());
        }
    }
}
