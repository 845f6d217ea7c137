import pytest

from tests.tools.lsp.library import BOTH

JAVA, MACROS = "src/Main.java", "src/m/New.javam"
METHOD = BOTH + "class Main { void f() { "
NEW = "package m;\nrequire macro m.Unless;\n"
BODY = NEW + 'macro Old called : old:identifier ;\nmacro A as statement : "a" cond:expression :block {\n    '


@pytest.mark.parametrize(
    ("name", "text", "offered", "absent"),
    [
        (JAVA, "req‸", ["require macro"], []),
        (JAVA, "require ‸", ["macro", "static", "m.Helper"], ["m.Unless"]),
        (JAVA, "require macro ‸\nclass A { }", ["m.Unless", "m.More"], ["m.Helper"]),
        (JAVA, "require macro m.More:‸", ["Swap", "Power", "*"], ["Unless"]),
        (
            JAVA,
            METHOD + "un‸",
            ["unless", "swap", "@next", "@constant", "mod", "say!"],
            ["item", "require macro"],
        ),
        (JAVA, "require macro m.Gone;\nrequire macro m.Unless;\nclass A { { ‸", ["unless"], ["swap"]),
        (JAVA, METHOD + "a.‸", [], ["unless"]),
        (JAVA, METHOD + "// un‸\n", [], ["unless"]),
        (JAVA, METHOD + 'f("un‸");', [], ["unless"]),
        (MACROS, NEW + "‸", ["macro", "operator", "python", "require macro"], ["statement"]),
        (MACROS, NEW + "macro A ‸", ["as", "under", "replaces", "called"], ["statement"]),
        (MACROS, NEW + "macro A as st‸", ["statement", "Unless"], ["as"]),
        (MACROS, NEW + "operator A left above ‸", ["additiveExpression"], []),
        (
            MACROS,
            NEW + 'macro A called : "a" x:‸\nmacro Later called : "b" ;',
            ["expression", "Later", "A"],
            [],
        ),
        (MACROS, NEW + 'macro A called : "a‸', [], ["expression"]),
        (MACROS, BODY + "return co‸", ["cond", "block", "input", "ctx"], ["old", "expression"]),
        (MACROS, BODY + "return `statement[ if (#‸", ["cond", "block"], ["ctx", "unless"]),
        (MACROS, BODY + "return `statement[ #@‸ ]`\n}", ["cond"], ["unless"]),
        (MACROS, BODY + "return `statement[ un‸", ["unless"], ["cond"]),
        (MACROS, BODY + "return `‸", ["statement", "Old"], ["cond"]),
        (MACROS, BODY + 'input.first("‸")\n}', ["identifier"], ["cond"]),
        (MACROS, BODY + 'input.get_captures("‸', ["old", "cond"], ["identifier"]),
        (MACROS, BODY + "ctx.‸", ["add_member", "line"], ["cond"]),
    ],
)
def test_what_is_offered_in_unfinished_text(editor, name, text, offered, absent):
    editor.type(name, text)
    labels = editor.completions()
    assert [each for each in offered if each not in labels] == []
    assert [each for each in absent if each in labels] == []


@pytest.mark.parametrize(
    ("text", "label", "completed"),
    [
        ("require macro m.Un‸;", "m.Unless", "require macro m.Unless;"),
        ("require macro m.More:S‸", "Swap", "require macro m.More:Swap"),
        (METHOD + 'f("😀"); unl‸', "unless", METHOD + 'f("😀"); unless'),
        (METHOD + "f(@ne‸)", "@next", METHOD + "f(@next)"),
        (METHOD + "f(@‸)", "@next", METHOD + "f(@next)"),
    ],
)
def test_a_completion_replaces_what_was_typed(editor, text, label, completed):
    editor.type(JAVA, text)
    assert editor.edited([editor.completions()[label].text_edit]) == completed


def test_an_opening_word_comes_with_its_documentation(editor):
    editor.type(JAVA, METHOD + "‸")
    item = editor.completions()["unless"]
    assert item.detail == 'macro Unless as statement : "unless" cond:expression :block'
    assert item.documentation.value == "Runs the block when the condition is false."
