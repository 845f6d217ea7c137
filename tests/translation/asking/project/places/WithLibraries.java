package places;

require macro m.Ask:*;
require macro std.Lombok:*;
require macro std.Conditional:*;

import lombok.*;

@Data
@Builder
class WithLibraries {
    private long count;

    Object f() {
#if ABSENT
        String one = "";
#else
        char one = 'c';
#endif
        val other = builder().count(1).build();
        return is!(one, "char") + is!(other.getCount(), "long");
    }
}
