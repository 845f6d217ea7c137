package broken;

require macro m.Ask:*;

import absent.Other;

class Asker extends Other {
    int wrong = "text";

    void f(Half half) {
        undefined(3);
        Object o = is!(half.known(null), "java.util.List<java.lang.String>");
        o = is!(half.gone, "None");
        o = is!(missing(), "None");
        missing(is!(wrong, "int"), x -> is!(half, "broken.Half"));
        missing(wants!(1, "None"));
        has!(Half, "[(f.name, f.type) for f in t.fields][:1], t.supertypes", "([('gone', None)], [<interface java.lang.Runnable>])");
    }
}
