require macro m.Ask:*;
require macro m.Late:*;

import java.util.*;

class TypesDeclaredLate {
    Date date;
    Random random;

    void earlier() {
        Object o = is!(date, "java.sql.Date");
        o = is!(random.seed, "char");
    }

    void later() {
        int n = addImport!(new java.sql.Date(0)) + addMember!("class Random { @ seed; }", 'c');
    }

    void local() {
        addStatement!("class Timer { @ ticks; }", 1L);
        Timer timer = null;
        Object o = is!(timer.ticks, "long");
    }
}
