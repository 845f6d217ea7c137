require macro m.Ask:*;

import java.util.*;
import java.util.Map.Entry;
import shop.*;

class Declarations<V extends Number & Runnable> {
    static class List { }
    class Heir extends Stock<String> { }

    <M> void namesMeanWhatJavaSays() {
        class Local<X> { X x; }
        has!(List, "t.name", "Declarations.List");
        has!(Entry<String, int[]>, "t, t.name, t.arguments[1].element", "(<interface java.util.Map.Entry<java.lang.String, int[]>>, 'java.util.Map.Entry', <primitive int>)");
        has!(Thread.State, "t.kind, t.name, t.source", "('enum', 'java.lang.Thread.State', None)");
        has!(V, "t.kind, t.supertypes, t.is_a('Runnable')", "('variable', [<class java.lang.Number>, <interface java.lang.Runnable>], True)");
        has!(M, "t.kind", "variable");
        has!(Local, "t.name, t.source.name.string()", "('Local', 'Local')");
        has!(void, "t.kind", "void");
        has!(long[][], "t.kind, t.name, t.element.name", "('array', 'long[][]', 'long[]')");
        has!(Set<? extends Number>, "t.arguments[0], t.arguments[0].supertypes", "(<wildcard ? extends java.lang.Number>, [<class java.lang.Number>])");
        has!(Absent, "t", "None");
        has!(Set<Absent>, "t", "None");
        has!(Tags, "t", "None");
        has!(int, "ctx.resolve('java.util.Map.Entry'), ctx.resolve('Stock<String>'), ctx.resolve('a.b.C')", "(<interface java.util.Map.Entry>, <class shop.Stock<java.lang.String>>, None)");
    }

    void members() {
        has!(Stock<String>, "t.supertypes", "[<class shop.Base<java.util.List<java.lang.String>>>, <interface java.lang.Cloneable>, <interface java.lang.Comparable<shop.Stock<java.lang.String>>>]");
        has!(Stock<String>, "names(t.fields)", "PREFIX count items first friendly");
        has!(Heir, "names(t.fields)", "PREFIX items first");
        has!(Stock<String>, "[(str(f.type), f.owner.name, *f.modifiers) for f in t.fields[2:4]]", "[('java.lang.String[]', 'shop.Stock', 'protected'), ('java.util.List<java.lang.String>', 'shop.Base', 'public')]");
        has!(Stock<String>, "names(t.methods)", "rows pick compareTo put take take either either hidden hidden get");
        has!(Stock<String>, "signatures(t.methods, 'get')", "java.util.List<java.lang.String> get()");
        has!(Stock<String>, "signatures(t.methods, 'pick')", "R pick(java.util.List<? super R> from)");
        has!(Stock<String>, "(m := t.methods[1]).throws, m.type_parameters[0].supertypes[1], m.parameters[0].annotations[0].name", "([<class java.io.IOException>], <interface java.lang.Comparable<R>>, 'java.lang.Deprecated')");
        has!(Stock<String>, "[(len(c.parameters), c.variadic, c.modifiers) for c in t.constructors]", "[(0, False, ['public']), (2, True, [])]");
        has!(Stock<String>.Shelf<Long>, "t, t.methods[0].type", "(<class shop.Stock<java.lang.String>.Shelf<java.lang.Long>>, <interface java.util.Map<java.lang.String, java.lang.Long>>)");
        has!(Stock<String>.Shelf<Long>, "t.constructors[0].parameters[0].name", "label");
        has!(Stock.Day, "[(f.name, f.kind) for f in t.fields], names(t.methods), t.permitted", "([('MON', 'constant'), ('TUE', 'constant'), ('FIRST', 'field')], 'n values valueOf', [])");
        has!(Set<? extends Number>, "member(t.methods, 'iterator').type", "java.util.Iterator<? extends java.lang.Number>");
        has!(Set<String>, "t.supertypes, member(t.methods, 'forEach').owner", "([<interface java.util.Collection<java.lang.String>>], <interface java.lang.Iterable<java.lang.String>>)");
        has!(Runnable, "[each.name for each in t.methods if each.name in ('run', 'clone', 'hashCode')]", "['run', 'hashCode']");
    }

    void annotations() {
        has!(Stock, "t.annotations[0].name, t.annotations[0].arguments", "('shop.Label', {'value': 'p:n8', 'size': [1, 2], 'of': <array long[]>, 'day': 'MON', 'sub': Annotation(name='shop.Label.Sub', arguments={'value': 'x'}), 'ratio': 0.5})");
        has!(Label, "t.kind, t.annotations[0].arguments", "('annotation', {'value': 'SOURCE'})");
    }

    void assignability() {
        has!(ArrayList<String>, "[t.is_a(each) for each in ('java.util.List', 'Iterable<String>', 'Iterable<Object>', 'Absent')]", "[True, True, False, False]");
        has!(int, "[t.is_a(each) for each in ('long', 'Integer', 'Object', 'short', 'void')]", "[True, True, True, False, False]");
        has!(Heir, "t.is_a(t.supertypes[0]), t.supertypes[0].is_a(t), t == ctx.resolve('Declarations<V>.Heir')", "(True, False, True)");
    }
}
