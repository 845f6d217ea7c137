require macro m.Ask:*;
require macro std.Null:*;
require macro std.Control:*;
require macro std.Strings:*;
require macro std.Collections:*;
require macro std.Accessors:*;

import java.util.*;
import java.util.function.*;
import java.util.stream.Collectors;
import shop.Stock;

class Expressions<T extends CharSequence> {
    String x = is!("😀".trim(), "java.lang.String");
    typeof!(Stock.rows()) rows;

    void plain(char c, T t, List<? extends Number> numbers, Comparator<? super T> order, boolean flag) {
        Object o = is!(c + 1, "int");
        is!(System.out.println(), "void");
        o = is!(null, "None");
        o = is!(t, "T");
        o = is!(numbers.get(0), "java.lang.Number");
        o = is!(numbers, "java.util.List<? extends java.lang.Number>");
        o = is!(order, "java.util.Comparator<? super T>");
        o = is!(getClass(), "java.lang.Class<? extends Expressions>");
        o = is!(flag ? numbers : null, "java.util.List<? extends java.lang.Number>");
        o = is!(flag ? new ArrayList<T>() : new HashSet<T>(), "java.util.AbstractCollection<T>");
        o = is!((Runnable & java.io.Serializable) () -> { }, "java.lang.Runnable");
        o = is!(List.of(1), "java.util.List<java.lang.Integer>");
        o = is!(new Runnable() { public void run() { } }, "java.lang.Runnable");
        o = is!(switch (c) { case 'a' -> 1; default -> 2L; }, "long");
        o = is!(rows, "java.util.List<long[]>");
        o = is!(getLater(), "short");
        o = t.is!("T").length();
        Runnable r = is!(() -> { }, "None");
        Function<Long, Object> f = is!(n -> is!(n, "java.lang.Long"), "None");
        its!(String, "t", "None");
        its!(new Object() { int own; }, "t.fields[0].name", "own");
        its!(numbers.stream().map(n -> n.intValue() + 1), "ctx.type_of(e.first('additiveExpression'))", "int");
        its!(t, "ctx.type_of('t.charAt(0)'), ctx.type_of(quote('expression', '#0.length()', e))", "(<primitive char>, <primitive int>)");
        try { Thread.sleep(1); } catch (InterruptedException | RuntimeException e) { o = is!(e, "java.lang.Exception"); }
    }

    private retrievable short later;

    void dependent(List<String> words) {
        var a = is!(words.get(0), "java.lang.String");
        var b = is!(is!(a, "java.lang.String").length(), "int");
        for (var each : is!(List.of(b), "java.util.List<java.lang.Integer>")) is!(each.hashCode(), "int");
        words.stream()
            .map(w -> is!(w.toCharArray(), "char[]"))
            .collect(Collectors.toMap(k -> is!(k.length, "int"), v -> is!(v[0], "char")))
            .forEach((k, v) -> { Object o = is!(v, "java.lang.Character"); });
        let! x = 1.5;
        Object o = is!(x, "double");
        o = rawIs!(is!(b, "int") + 1L, "long");
        o = rawIs!(a?.length() ?? 0, "int");
    }

    void behindCallsThatWaitForEachOther() {
        var stuck = is!(is!(absent, "None") == null ? 1 : 2, "int");
        var list = List.of(rawIs!(is!(missing(), "None") instanceof String ? 1L : 2L, "long"));
        list.each!(each -> is!(each.hashCode(), "int"));
    }

    void besideAddedStatements(String s) {
        Stock.take(wants!(s.trim(), "java.lang.String"), kept!(is!(s.length(), "int")));
        var sum = is!(s.length() + kept!(is!(1L, "long")), "long");
        if (kept!(s) instanceof Comparable<?> other && is!(other != null, "boolean")) is!(other.toString(), "java.lang.String");
    }

    void afterAPattern(Object given) {
        if (is!(!(given instanceof Long x), "boolean")) return;
        Object o = is!(x, "java.lang.Long");
        its!(1, "[t.is_a(each) for each in ('Number', 'Long', 'Comparable<Integer>', 'Object', 'double')]", "[True, False, True, True, True]");
    }

    void insideOtherCalls(String s) {
        for (var i in 0..3) { Object o = is!(i, "int"); }
        Object o = f"{is!(s, "java.lang.String")}";
        o = [Long is!(each, "java.lang.Long") for var each in List.of(1L)];
        o = s?.concat(is!(s, "java.lang.String"));
        o = with!(x = List.of(1), is!(x, "java.util.List<java.lang.Integer>"));
        o = drop!(is!(s, "java.lang.String"));
        o = text!(is!(s, "java.lang.String"));
        o = length!(name!(s));
        shadow! { o = is!(x, "java.lang.String"); }
        o = cached! POOL;
    }
}
