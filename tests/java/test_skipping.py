"""A build gives the same bytes, or the same first error, with skipping on and off."""

from pathlib import Path
from random import Random

import pytest

from macrojava.files.search import SearchPath
from macrojava.java.grammar import java_parser
from macrojava.java.skipping import SMALL_TEXT, Skipper, Trigger, find_triggers
from macrojava.translation.translator import Options, Translator
from tests.engine.support import compiled, nodes, plain
from tests.java.support import sample
from tests.java.tables import VALID
from tests.support.jdk import write_files

PADDING = "\n" * SMALL_TEXT
CALL = "{ return 'called();' }"
VALUE = "{ return '42' }"
#: A macro file, and statements that call its macro.
MACROS = {
    "a word": (f'macro M as statement : "unless" expression block {CALL}', "unless a { f(); }"),
    "no fixed word": (f"macro M as statement : identifier integerLiteral block {CALL}", "a 1 { f(); }"),
    "a late word": (
        f'macro M as statement : "run" block identifier "afterwards" {CALL}',
        "run { } a afterwards",
    ),
    "after statements": (
        f'macro M as statement : "do" "!" statement+ "%repeat" {CALL}',
        "do! a(); b(); c(); %repeat",
    ),
    "its own braces": (f'macro M as statement : "table" "{{" [a-z|]* "}}" {CALL}', "table {a|b}"),
    "unbalanced braces": (f'macro M as statement : "shell" ^[\\n]* "\\n" {CALL}', "shell } it's \" {{ /*\n"),
    "a body's keyword": (f'macro M as statement : "enum" "!" classBody "{{" "?" "}}" {CALL}', "enum! {} {?}"),
    "bare statements": (
        'macro M as statement : "begin" "!" s:blockStatements "%end" { return `statement[ { #s } ]` }',
        "begin! f(); g(); %end",
    ),
    "a look inside": (
        'macro M as statement : "count" b:block { return f"n({len(b[0].all(\'identifier\'))});" }',
        "count { int a = b; if (c) { d(e); } f(g, h, i, j, k); count { x(); } l(m); }",
    ),
    "a look around": (
        'macro M as primaryExpression : "@" "@names" { return literal(str(sorted(ctx.variables))) }',
        "f(@@names);",
    ),
    "a clashing name": (
        'macro M as statement : "twice" "!" s:statement { return `statement[ { int a = 1; #s } ]` }',
        "twice! f(a);",
    ),
    "a catch": (
        "macro M as catchBlock : identifier \"rescues\" block { return 'catch (E e) {}' }",
        "try { someLongEnoughCall(); } e rescues { f(); }",
    ),
    "an else": (
        "macro M as _else : \"otherwise\" { return 'else' }",
        "if (aLongEnoughTest) f(); otherwise g();",
    ),
    "an operator": (
        f'operator M left above additiveExpression : expression identifier "modulo" expression {VALUE}',
        "x = new LongEnoughName() { } by modulo 2;",
    ),
    "a comment": (
        'macro M as multiLineComment : "(*"- _ *+ "*)"- { return \'/* */\' }',
        'aLongEnoughCall(1, 2); (* } ; " *) f();',
    ),
    "a pragma": (
        "prioritary macro M as singleLineComment : \"//:\"- ^[\\n]* { return '/* seen */' }",
        "aLongEnoughCall(1, 2); //: here\n",
    ),
    "a literal": (f'prioritary macro M as literal : "r"- "\\""- ^["]* "\\"" {VALUE}', 'f(r"}\\");'),
    "a letter": ("macro M as letterOrDigit : \"'\"- { return '_' }", "int a' = b';"),
    "a member": (
        'macro M as classMemberDeclaration : "property" type identifier "!" { return \'int p;\' }',
        "class L { int first, second; void f() { } property int x! int last; }",
    ),
    "a reserved word": ('reserve "it"; macro M called : "never" ;', "int it = 1;"),
    "a disabled rule": ('disable assertion; macro M called : "never" ;', "assert a;"),
    "a disabled ending": (
        'disable finallyBlock; macro M called : "never" ;',
        "try { f(); } finally { g(); }",
    ),
}
FILLERS = [
    "int a = b + c;", 'f("} ; {", \'}\', \'"\');', "/* } ; */", "// { ;\n", "if (a) b(); else { c(); }",
    "do { f(); } while (a);", "do f(); while (a);", "for (int i = 0; i < n; i++) f();", "while (a) { }",
    "try (A r = s; B t = u) { } catch (E e) { }", "int[] v = { 1, 2 };", "w = new T() { } instanceof T;",
    'String t = """\n } ; """;', "for (Runnable r = () -> { }; a; b()) { }", "@A final int z;", ";",
]  # fmt: skip
NESTS = [
    "{ # }", "if (a) { # } else { # }", "f(() -> { # });", "switch (a) { case 1: # default: # }",
    "Object[] o = { new T() { int x; void g() { # } int y; } };", "enum E { A { { # } }; E() { # } }",
    "record R() { static int x; R { # } }", "do { # } while (a);",
]  # fmt: skip


def statements(random, call, depth):
    def one():
        if depth and random.random() < 0.25:
            return "".join(
                statements(random, call, depth - 1) if c == "#" else c for c in random.choice(NESTS)
            )
        return call if random.random() < 0.15 else random.choice(FILLERS)

    return " ".join(one() for _ in range(random.randint(0, 6)))


@pytest.mark.parametrize(("macros", "call"), MACROS.values(), ids=MACROS)
def test_skipping_changes_no_output(macros, call, tmp_path):
    search = SearchPath([write_files(tmp_path, {"M.javam": macros})])
    skipping, full = (Translator(search, Options(full=each)) for each in (False, True))
    random, effects = Random(1), 0
    for _ in range(8 if macros.startswith(("reserve", "disable")) else 20):
        methods = [f"int x{index}; void f() {{ {statements(random, call, 2)} }}" for index in range(3)]
        data = f"require macro M;\nclass Main {{ {' '.join(methods)} }}{PADDING}".encode()
        quick, slow = (each.translate(Path("Main.java"), data) for each in (skipping, full))
        assert (quick.data, quick.diagnostics[:1]) == (slow.data, slow.diagnostics[:1]), data
        assert not slow.diagnostics or macros.startswith(("reserve", "disable")), slow.diagnostics
        effects += bool(slow.calls or slow.diagnostics)
    assert effects > 5


@pytest.mark.parametrize(
    "top",
    [
        "require macro M;",
        "package p; require macro M;\nimport a.B;\nimport static c.D.*; // c\nimport e . F; import module g;",
        "/* \\u00e9 */ package p;\r\nimport a.B;\r\nrequire\r\n  macro M; import c.D;;\r\nimport e.F;",
        "require macro M; import a.B; require p.C; import d.E; // require nothing",
        "require macro M; import a.B; class A { } require macro M;",
    ],
)
def test_a_file_with_requires_and_no_call_is_the_same_unparsed(top, tmp_path):
    macro = 'macro M as statement : "never!" { return [] }'
    search = SearchPath([write_files(tmp_path, {"M.javam": macro, "p/C.java": "package p; class C { }"})])
    data = f"{top}\nclass Main {{ char c = '\\u0041'; }}{PADDING}// end".encode()
    quick, slow = (
        Translator(search, Options(full=each)).translate(Path("Main.java"), data) for each in (False, True)
    )
    assert (quick.data, quick.source_map, quick.diagnostics) == (slow.data, slow.source_map, slow.diagnostics)
    assert bool(slow.diagnostics) == ("class" in top)


def test_a_macro_sees_the_imports_that_were_skipped(tmp_path):
    body = 'return literal(str(ctx.enclosing("compilationUnit").child().children()))'
    macro = f'macro M as primaryExpression : "top!" {{ {body} }}'
    search = SearchPath([write_files(tmp_path, {"M.javam": macro})])
    top = "/* a */ package p;\nimport a.B; // b\nrequire macro M;\nimport static c.D.*;"
    data = f"{top}\nclass Main {{ String s = top!; }}{PADDING}".encode()
    quick, slow = (
        Translator(search, Options(full=each)).translate(Path("Main.java"), data) for each in (False, True)
    )
    assert quick.data == slow.data
    assert quick.data.count(b"importDeclaration") == 3


def opened(node, text):
    """As `plain`, with each skipped stretch replaced by what parsing it gives."""
    kind, start, end, kids = node
    if kind.role == "skipped":
        found = compiled(java_parser(), kind.key, text[:end], start)
        assert found[2] == end
        return plain(found)[4]
    return [(kind.role, kind.key, start, end, [each for kid in kids for each in opened(kid, text)])]


def test_skipped_stretches_are_whole_items_wherever_the_hits_are():
    random = Random(2)
    for text in [*(PADDING + case.text for case in VALID), *(text for _, text in sample(every=1000))]:
        whole = compiled(java_parser(), "compilationUnit", text)
        for count in (0, 1, 3, 30) if whole and "\\u" not in text else ():
            hits = sorted(random.randrange(len(text) - len(text.lstrip()), len(text)) for _ in range(count))
            tree = compiled(java_parser(), "compilationUnit", text, **Skipper(hits).scanners)
            assert opened(tree, text) == [plain(whole)], (text, hits)
            skipped = [node for node in nodes(tree) if node[0].role == "skipped"]
            assert not any(start <= hit < end for _, start, end, _ in skipped for hit in hits)


def test_only_the_way_to_a_trigger_is_parsed():
    text = (
        "class A { int a; void b() { c(); } void d() { e(); if (f) { g(); } hit(); h(); } void i() { j(); } }"
    )
    text = text.replace(";", ";" + " " * 16) + PADDING
    tree = compiled(java_parser(), "compilationUnit", text, **find_triggers(text, [Trigger("hit")]).scanners)
    names = {text[start:end].strip() for kind, start, end, _ in nodes(tree) if kind.name == "identifier"}
    assert names == {"A", "d", "hit"}


@pytest.mark.parametrize(
    ("body", "padding"),
    [("a! { } else { aLongEnoughCall(); }", PADDING), ("int longEnoughName = ; a! { }", "")],
)
def test_a_stray_else_after_a_call_and_any_error_beside_one_in_a_small_file_are_reported(
    body, padding, tmp_path
):
    macros = 'macro M as statement : "a!" :block { return `statement[ if (a) #block ]` }'
    translator = Translator(SearchPath([write_files(tmp_path, {"M.javam": macros})]), Options())
    data = f"require macro M; class Main {{ void f() {{ {body} }} }}{padding}".encode()
    assert translator.translate(Path("Main.java"), data).diagnostics[0].message.startswith("expected")
