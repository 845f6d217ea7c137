"""The macros that the editor's tests use."""

UNLESS = """package m;

/** Runs the block when the condition is false. */
macro Unless as statement : "unless" cond:expression :block {
    return `statement[ if (!#cond) #block ]`
}
"""

MORE = """package m;

/** Exchanges two variables. */
prioritary macro Swap as statement : "swap" a:identifier "," b:identifier ";" {
    return `statement[ { var tmp = #a; #a = #b; #b = tmp; } ]`
}
operator Power right above multiplicativeExpression : base:expression "**" n:expression {
    return `expression[ (int) Math.pow(#base, #n) ]`
}
operator Mod left with multiplicativeExpression : a:expression "mod" b:expression {
    return `expression[ Math.floorMod(#a, #b) ]`
}
macro Next as primaryExpression : "@next" {
    ctx.add_import("java.util.concurrent.atomic.AtomicInteger")
    ctx.add_member(`classMemberDeclaration[ static final AtomicInteger NEXT = new AtomicInteger(); ]`)
    return `primaryExpression[ NEXT.incrementAndGet() ]`
}
macro Constant as primaryExpression : "@" "constant" "{" e:expression "}" {
    name = ctx.fresh("CONSTANT")
    ctx.add_member(`classMemberDeclaration[ static int same(int n) { return n; } ]`)
    ctx.add_member(`classMemberDeclaration[ static final int #name = same(#e); ]`)
    return name
}
macro Doubled as primaryExpression : "@doubled" "{" e:expression "}" {
    ctx.add_before(`blockStatement[ var once = #e; ]`)
    return `expression[ once + once ]`
}
macro Line as primaryExpression : "@line" { return literal(ctx.line) }
macro Say as statement : "say!" e:expression ";" { return `statement[ System.out.println(#e); ]` }
macro Both as statement : "both!" e:expression ";" { return `statement[ { say! #e; say! #e; } ]` }
macro Two as statement : "two!" ";" { return [`statement[ say! 1; ]`, `statement[ say! 2; ]`] }
macro Nothing as statement : "nothing!" ";" { return [] }
macro Drop as statement : "drop!" :block { return [] }
macro Show as statement : "show!" Item +/ "," ";" { return ";" }
/** A thing to show. */
macro Item called : "item" identifier ;
macro Marker replaces topLevelTypeDeclaration : "marker!" name:identifier ";" {
    ctx.add_file(f"made.{name[0]}", `compilationUnit[ package made; public interface #name { } ]`)
    return []
}
"""

LIBRARY = {
    "src/m/Unless.javam": UNLESS,
    "src/m/More.javam": MORE,
    "src/m/Helper.java": "package m; class Helper { }",
}
BOTH = "require macro m.Unless;\nrequire macro m.More:*;\n"


def main(body, head=BOTH):
    lines = "".join(f"        {line}\n" for line in body.split("\n"))
    return f"{head}public class Main {{\n    public static void main(String[] args) {{\n{lines}    }}\n}}\n"
