"""Large input works, and runaway input is refused by name."""

import sys
import threading

import pytest

from macrojava import MacroError, parse
from macrojava.text import limits
from tests.support.expanding import Workshop

MACROS = """
macro Same as primaryExpression : "@same" "{" e:expression "}" { return `expression[ 0 + #e ]` }
raw macro Raw as primaryExpression : "@raw" "{" e:expression "}" { return `expression[ 0 + #e ]` }
macro Double as primaryExpression : "@double" "{" e:expression "}" { return `expression[ #e + #e ]` }
raw macro Fork as primaryExpression : "@fork" "{" e:expression "}" { return `expression[ #e + #e ]` }
macro Sum as primaryExpression : "@sum" "{" e:expression +/ "," "}" { return `expression[ #@|| + || e ]` }
macro Count as primaryExpression : "@count" "{" e:expression "}" {
    return literal(len(e[0].all("literal")) + size.of(e[0]) + depth.of(e[0].first("literal")))
}
macro Keep replaces statement : "keep!" e:expression ";" {
    return [`blockStatement[ int kept = #e; ]`, `statement[ f(kept); ]`]
}
macro Unless as statement : "unless" c:parExpression s:statement ("else" t:statement)? {
    return `statement[ if (!#c) #s else #t ]` if t else `statement[ { int n = 0; if (!#c) #s } ]`
}
macro Down replaces statement : "down!" n:integerLiteral ";" {
    left = int(n[0].string())
    return [`statement[ f(#left); ]`, `statement[ down! #(left - 1); ]`] if left else []
}
macro Once as primaryExpression : "@once" "{" e:expression "}" {
    ctx.add_before(`blockStatement[ var once = #e; ]`)
    return `expression[ once ]`
}
macro Known as primaryExpression : "@known" { return literal("x" in ctx.variables) }
macro Huge as primaryExpression : "@huge" { return literal("x" * 40_000_000) }
macro Recurse as primaryExpression : "@recurse" {
    def again(): return again()
    return again()
}
macro Spin as primaryExpression : "@spin" {
    while True: pass
}
python {
    size, depth = synthesized(max, 0), chained(0)
}
"""


@pytest.fixture(scope="module")
def shop(tmp_path_factory):
    return Workshop(tmp_path_factory.mktemp("limits"), {"M.javam": MACROS})


def method(code):
    return f"require macro M:*;\nclass Main {{ void f(int x) {{ {code} }} }}"


def nested(before, inside, after, times):
    return before * times + inside + after * times


LARGE = {
    "long expression": ("x = @same{1}" + " + 1" * 20_000 + ";", "x = 0 + 1 + 1 + 1", 1),
    "long expression, searched": ("x = @count{1" + " + 1" * 19_999 + "};", "x = 20000;", 1),
    "long expression of calls": ("x = 1" + " * @same{x}" * 20_000 + ";", "(0 + x) * (0 + x)", 20_000),
    "long splice": ("x = @sum{1" + ", 1 - x" * 20_000 + "};", "+ (1 - x) + (1 - x)", 1),
    "long chain of suffixes": ("x = @same{a}" + ".b()" * 20_000 + ";", "(0 + a).b()", 1),
    "many calls": ("keep! x;\n" * 20_000, "f(kept$19999);", 20_000),
    "parentheses": (f"x = {nested('(', '@same{x}', ')', 400)};", "((0 + x))", 1),
    "lambdas": (nested("g(() -> { ", "keep! x;", " });", 150), "f(kept);", 1),
    "nested calls": (f"x = {nested('@same{', 'x', '}', 150)};", "0 + (0 + x))", 150),
    "nested raw calls": (f"x = {nested('@raw{', 'x', '}', 150)};", "0 + (0 + x))", 150),
    "nested statements": (nested("unless (a) ", "f(1);", "", 150), "int n$149 = 0;", 150),
    "nested hoists": (f"x = {nested('@once{', 'x', '}', 150)};", "x = once$149;", 150),
    "many hoists from one statement": ("f(0" + " + @once{x}" * 2_000 + ");", "+ once$1999);", 2_000),
    "else chain": ("unless (a) f(1); else " * 2_000 + "keep! x;", "else if (!(a))", 2_001),
    "long recursion": ("if (a) down! 900; else keep! x;", "f(2); f(1);", 902),
    "variables after many statements": ("int y;" * 5_000 + "f(@known);" * 2, "f(true)", 2),
}


@pytest.mark.parametrize("name", LARGE)
def test_large_input_works(shop, name):
    code, expected, calls = LARGE[name]
    translation = shop.translate(method(code))
    assert translation.diagnostics == []
    assert expected in translation.data.decode()
    assert translation.calls == calls


RUNAWAY = {
    "parentheses": (f"x = {nested('(', '@same{x}', ')', 100_000)};", "nesting limit"),
    "blocks": (nested("{", "keep! x;", "}", 100_000), "nesting limit"),
    "recursion": ("down! 2000;", "expansion depth limit"),
    "doubling": (f"x = {nested('@double{', 'x', '}', 60)};", "expansion size limit"),
    "forking": (f"x = {nested('@fork{', 'x', '}', 60)};", "expansion limit of"),
    "one huge result": ("x = @huge;", "expansion size limit"),
    "recursion in a body": ("x = @recurse;", "RecursionError"),
}


@pytest.mark.parametrize("name", RUNAWAY)
def test_runaway_input_is_refused_by_name(shop, name):
    code, expected = RUNAWAY[name]
    before = sys.getrecursionlimit()
    (diagnostic,) = shop.translate(method(code)).diagnostics
    assert expected in diagnostic.message
    assert diagnostic.location.line == 2
    assert len(str(diagnostic)) < 3_000
    assert sys.getrecursionlimit() == before


def test_an_error_deep_inside_is_still_explained():
    with pytest.raises(MacroError, match="expected an expression, found `\\)`"):
        parse(nested("(", "1 + ", ")", 400), "expression")


def test_a_file_over_the_size_limit_is_refused(tmp_path):
    shop = Workshop(tmp_path, {"Big.javam": " " * (limits.FILE_BYTES + 1)})
    with pytest.raises(MacroError, match="file size limit"):
        shop.expand("require macro Big:*;")


def test_the_time_limit_holds_outside_the_main_thread(tmp_path):
    shop, found = Workshop(tmp_path, {"M.javam": MACROS}, macro_timeout=0.2), []
    thread = threading.Thread(target=lambda: found.extend(shop.translate(method("x = @spin;")).diagnostics))
    thread.start()
    thread.join()
    assert "--macro-timeout" in found[0].message
