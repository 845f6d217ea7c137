require macro m.Ask:*;
require macro m.Late:*;

/** Calls that still wait for their own answers hide these fields. */
class DeclaredLate {
    String x, y;

    void added() {
        Object o = is!(x, "java.lang.String");
        o = before!("x", 1L);
        o = is!(x, "long");
        var copy = x;
        o = is!(copy, "long");
        o = after!("y", copy * 0.5);
        o = is!(y, "double");
        o = before!("unheardOf", 'c');
        o = is!(unheardOf, "char");
    }

    void addedByAResult() {
        Object o = indirect!("x", 1L);
        x = wants!(2, "long");
    }

    void statements() {
        declare!("x", 1L);
        redeclare! y as 'c';
        Object o = is!(x, "long") + is!(y, "char");
    }

    void spilled() {
        spill! { int x = 1; }
        Object o = is!(x, "int");
    }

    void patterns(Integer given) {
        if (pattern!("x", given) && is!(x, "java.lang.Integer") > 0) return;
        if (!pattern!("y", given)) return;
        Object o = is!(y, "java.lang.Integer");
    }

    void around(Long given) {
        Object o = bind!("x", given, is!(x, "java.lang.Long"));
    }

    long size(long n) { return n; }

    class Inner extends DeclaredLate {
        void earlier() {
            Object o = is!(y, "char") + is!(this.y, "char") + is!(size(1), "int") + is!(unseen, "float");
        }

        void later() {
            int n = addMember!("@ y;", 'c') + addMember!("@ size(@ n) { return n; }", 1) + addMember!("@ unseen;", 1f);
        }
    }

    void captured(int z) {
        new Object() {
            Object o = is!(z, "long"), p = addMember!("@ z;", 1L);
        };
    }
}
