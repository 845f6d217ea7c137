from pathlib import Path

import pytest

from tests.tools.lsp.library import BOTH, MORE, UNLESS, main

JAVA, MACROS = "src/Main.java", "src/m/New.javam"
NEW = "package m;\nrequire macro m.Unless;\n"


@pytest.mark.parametrize(
    ("name", "text", "parts"),
    [
        (
            JAVA,
            main("un‸less 1 > 2 { f(); }"),
            ["Runs the block when the condition is false.", "if (!(1 > 2))"],
        ),
        (JAVA, main("unless 1 ‸> 2 { }"), ["if (!(1 > 2))"]),
        (JAVA, main("unless true { ‸swap tmp, b; }"), ["Exchanges", "var tmp$1 = tmp;"]),
        (
            JAVA,
            main("int a = 2 ** 3 m‸od 4;"),
            ["operator Mod left", "Math.floorMod((int) Math.pow(2, 3), 4)"],
        ),
        (JAVA, main("int a = 2 *‸* 3 mod 4;"), ["```java\n(int) Math.pow(2, 3)\n```"]),
        (JAVA, main("int a = ‸@next;"), ["NEXT.incrementAndGet()", "static final AtomicInteger NEXT"]),
        (JAVA, main("‸both! 1;"), ["System.out.println(1);"]),
        (JAVA, main("#if true\n‸say! 1;\n#endif", f"{BOTH}require macro std.Conditional;"), ["println(1)"]),
        (JAVA, main("‸nothing!;"), ["Expands to nothing."]),
        (JAVA, main("show! ‸item a;"), ["A thing to show."]),
        (JAVA, main('‸say! "```";'), ['````java\nSystem.out.println("```");\n````']),
        (JAVA, main("int a = ;\n‸unless true { }"), ["if (!true)"]),
        (JAVA, main("‸unless true { }", "require macro m.Gone;\nrequire macro m.Unless;\n"), ["if (!true)"]),
        (JAVA, main("un‸less ("), ["Runs the block"]),
        (JAVA, "require macro m.Un‸less;", ["Runs the block"]),
        (JAVA, "require macro ‸m.*;", ["`Swap` Exchanges two variables.", "`Unless` Runs the block"]),
        (MACROS, NEW + 'macro A as ‸ifStatement : "a" {', ["ifStatement ::= _if parExpression statement"]),
        (MACROS, NEW + "macro A called : ‸Unless ;", ["Runs the block"]),
    ],
)
def test_hover_shows_documentation_and_expansion(editor, name, text, parts):
    editor.type(name, text)
    shown = editor.hover()
    assert [part for part in parts if part not in shown] == []


@pytest.mark.parametrize("body", ["int ‸a = 1;", "unless true { int ‸a = 1; }", "// ‸unless", "int ‸unless;"])
def test_plain_java_is_left_to_other_servers(editor, body):
    editor.type(JAVA, main(body))
    assert (editor.hover(), editor.definitions(), editor.actions(only=["quickfix"])) == (None, [], [])


@pytest.mark.parametrize(
    ("name", "text", "targets"),
    [
        (JAVA, main("‸unless true { }"), ["Unless.javam:Unless"]),
        (JAVA, main("unless‸ true { }"), ["Unless.javam:Unless"]),
        (JAVA, main("unless ‸ready { }"), []),
        (JAVA, main("int a = 2 ‸** 3;"), ["More.javam:Power"]),
        (JAVA, main("show! it‸em a;"), ["More.javam:Item"]),
        (JAVA, "require macro m.More:Sw‸ap; class", ["More.javam:Swap"]),
        (JAVA, "req‸uire macro m.Unless;", ["Unless.javam:Unless"]),
        (JAVA, "require macro m.‸*;", ["More.javam:", "Unless.javam:"]),
        (JAVA, "require m.Hel‸per;", ["Helper.java:"]),
        (MACROS, "package m; require macro m.‸Unless;", ["Unless.javam:Unless"]),
        (MACROS, NEW + 'macro A as sta‸tement : "a" { return ";" }', ["java.peg:statement"]),
        (MACROS, NEW + 'macro A called : "a" :blo‸ck ;', ["java.peg:block"]),
        (MACROS, NEW + 'macro A called : x:‸B ;\nmacro B called : "b" ( ;', ["New.javam:B"]),
        (MACROS, NEW + "macro A called : Unl‸ess ;", ["Unless.javam:Unless"]),
        (MACROS, NEW + 'precedence T { left Sum ::= T "+" ‸Atom ; Atom ::= "x" ; }', ["New.javam:Atom"]),
        (MACROS, NEW + "python { x = `ex‸pression[ 1 ]` }", ["java.peg:expression"]),
        (MACROS, NEW + 'python { x = rule("ty‸pe") }', ["java.peg:type"]),
        (MACROS, NEW + "python { x = `statement[ un‸less true { } ]` }", ["Unless.javam:Unless"]),
        (MACROS, NEW + "macro A called : body:block { return `block[ #bo‸dy ]` }", ["New.javam:body"]),
    ],
)
def test_definition(editor, name, text, targets):
    editor.type(name, text)
    assert [f"{Path(each.uri).name}:{editor.text_at(each)}" for each in editor.definitions()] == targets


@pytest.mark.parametrize(
    ("name", "text", "tokens"),
    [
        (
            JAVA,
            main(
                "int unless = 2 ** 3 mod @next; // mod\n"
                'unless "mod" == "" { show! item a, item b; }\nint a = ;'
            ),
            "require:keyword macro:keyword m:namespace Unless:macro require:keyword macro:keyword m:namespace"
            " More:macro **:operator mod:macro @next:macro unless:macro show!:macro item:macro item:macro",
        ),
        (
            "src/m/Unless.javam",
            UNLESS,
            'macro:keyword Unless:macro as:keyword statement:type "unless":string cond:parameter'
            " expression:type block:parameter `:operator statement:type #:operator cond:parameter #:operator"
            " block:parameter `:operator",
        ),
        (
            MACROS,
            "macro A called : [a-z}]+ { oops(\nmacro B called : A",
            "macro:keyword A:macro called:keyword [a-z}]:regexp +:operator"
            " macro:keyword B:macro called:keyword A:type",
        ),
    ],
)
def test_semantic_tokens_mark_macro_syntax_only(editor, name, text, tokens):
    editor.type(name, text)
    assert editor.tokens() == tokens.split()


@pytest.mark.parametrize(("name", "text"), [(MACROS, MORE[:700]), (JAVA, main("unless 2 ** @next > 1 { }"))])
def test_every_request_is_answered_while_a_file_is_being_typed(editor, name, text):
    for length in range(0, len(text), 13):
        editor.type(name, text[:length] + "‸")
        editor.hover(), editor.definitions(), editor.completions(), editor.tokens(), editor.actions()
        assert editor.log == []


def test_hover_on_an_inner_call_leaves_out_what_follows_it(editor):
    editor.type(JAVA, main("unless a {\n    ‸unless b { inside(); }\n    outside();\n}"))
    assert "inside" in editor.hover() and "outside" not in editor.hover()
