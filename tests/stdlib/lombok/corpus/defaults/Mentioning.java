package defaults;

import lombok.*;
import lombok.experimental.*;

class Mentioning {
    int a = 1;
    static int shared;
    Object anonymous = new Object() { int inside = 1; };

    static int local() { class Local { int inside = 2; } return new Local().inside; }

    @FieldDefaults(level = AccessLevel.PROTECTED) static class Level { int a = 1; }
    @FieldDefaults(level = AccessLevel.PACKAGE) static class Open { int a = 1; }
    @FieldDefaults(makeFinal = false) static class Changing { int a; @PackagePrivate int b; }
    @Data static class Bean { int id; @NonFinal String name; }
    @Builder static class Built { int a = 1; int b; }
    @UtilityClass static class Tools { int a = 1; }
}
