package derive;

require macro m.Ask:*;

class User {
    member!(Twice, "[(f.name, f.type.name) for f in t.fields]", "[('nameTooToo', 'java.lang.String'), ('kindTooToo', 'derive.Person.Kind')]");

    void seesWhatMacrosMade(Twice twice) {
        Object o = is!(twice.kindTooToo, "derive.Person.Kind");
        o = is!(new Counted().has2(), "int");
        has!(made.PersonCopy, "t.kind, t.source", "('record', None)");
        has!(Person, "t.source.name", "Person");
    }
}
