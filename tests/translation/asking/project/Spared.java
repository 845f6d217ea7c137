require macro m.Ask:*;
require macro m.Late:*;

/** Each chain takes several rounds, by which time the statements before it are done. */
class Spared {
    String x;

    void whatTheyAddStays(Object given) {
        int n;
        n = addImport!(new java.util.BitSet());
        n = addMember!("@ count;", 1L);
        n = before!("local", 'c');
        if (!(given instanceof Long x)) throw new Error(is!("", "java.lang.String"));
        var a = is!(1, "int");
        var b = is!(a, "int");
        var c = is!(b, "int");
        var d = is!(c, "int");
        Object o = is!(new BitSet(d), "java.util.BitSet");
        o = is!(count + d, "long");
        o = is!(d > 0 ? local : local, "char");
        o = is!(d > 0 ? x : x, "java.lang.Long");
    }

    void theirJumpsStay() {
        var made = java.util.Optional.of(1).map(n -> {
            if (n > 0) return is!(1L, "long");
            var a = is!(n, "java.lang.Integer");
            var b = is!(a, "java.lang.Integer");
            var c = is!(b, "java.lang.Integer");
            throw new Error();
        });
        Object o = is!(made, "java.util.Optional<java.lang.Long>");
    }
}
