package geo;

require macro m.Ask:*;

class InPackage {
    void typesInOtherFiles() {
        has!(Circle, "t.kind, ctx.package, ctx.release", "('record', 'geo', 17)");
        has!(Shape, "t.permitted", "[<record geo.Shape.Square>, <enum geo.Shape.Dot>, <record geo.Circle>]");
        has!(Shape.Square, "[(f.name, f.kind) for f in t.fields]", "[('side', 'component'), ('inner', 'component'), ('made', 'field')]");
        has!(Shape.Square, "names(t.methods)", "side inner area toString hashCode equals");
        has!(Shape.Square, "t.fields[0].annotations[0].arguments['value']", "s");
        has!(Shape.Square, "signatures(t.constructors, 'Square')", "geo.Shape.Square Square(int side, geo.Shape inner)");
        has!(Shape.Square, "t.source.methods[0].body", "{ return 0; }");
        has!(Option<String>, "t.permitted", "[<record geo.Option.Some<java.lang.String>>, <record geo.Option.Tagged<?, java.lang.String>>]");
        has!(Option, "t.permitted[0]", "geo.Option.Some");
        has!(Own, "names(t.methods), t.source.kind", "('side area toString hashCode equals', 'record')");
    }

    record Own(int side) { int area() { return 0; } }
}
