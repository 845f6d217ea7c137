import pytest

from macrojava.tools.cli import main as command_line
from tests.tools.lsp.library import BOTH, main

JAVA = "src/Main.java"
REQUIRE = "require macro m.Unless;"


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("head", "mended"),
    [
        ("", f"{REQUIRE}\n\n"),
        ("/* Licence */\n\n/** Doc */\n", f"/* Licence */\n\n{REQUIRE}\n\n/** Doc */\n"),
        ("package p;\n", f"package p;\n\n{REQUIRE}\n"),
        ("import java.util.*; // all\n\n", f"import java.util.*; // all\n{REQUIRE}\n\n"),
        ("require macro m.More:*; ", f"require macro m.More:*; {REQUIRE} "),
    ],
)
def test_the_quick_fix_adds_the_missing_require(editor, head, mended, newline):
    editor.type(JAVA, main("‸unless 1 > 2 { }", head).replace("\n", newline))
    fix = editor.actions()[0]  # the standard library has an `unless` too
    assert (fix.title, fix.kind, list(fix.diagnostics)) == (
        f"Add `{REQUIRE}`",
        "quickfix",
        editor.diagnostics(),
    )
    assert editor.applied(fix) == {JAVA: main("unless 1 > 2 { }", mended).replace("\n", newline)}
    editor.type(JAVA, editor.applied(fix)[JAVA])
    assert editor.diagnostics() == []


def test_the_quick_fix_requires_a_macro_that_a_definition_names(editor):
    editor.type("src/m/New.javam", "package m;\nmacro A called : ‸Item+ ;")
    (fix,) = editor.actions()
    assert (fix.title, list(fix.diagnostics)) == ("Add `require macro m.More:Item;`", editor.diagnostics())
    editor.type(*editor.applied(fix).popitem())
    assert editor.diagnostics() == []


def printed(editor, java, files):
    editor.save(files)
    output = editor.folder / "generated"
    assert command_line(["build", "-q", "-s", str(editor.folder / "src"), "-o", str(output)]) == 0
    return java.run(output)


@pytest.mark.parametrize(
    ("body", "title", "present", "absent"),
    [
        ("‸unless 1 > 2 {\n    say! 1; // one\n}\nsay! 2;", "`Unless`", ["// one", "say! 2;"], ["unless 1"]),
        (
            "int tmp = 1, b = 2;\n‸swap tmp, b;\nswap b, tmp;\nsay! tmp;",
            "`Swap`",
            ["swap b, tmp;"],
            ["swap tmp"],
        ),
        (
            "int tmp = 1, b = 2;\nunless false { ‸swap tmp, b; }\nsay! tmp;",
            "`Swap`",
            ["unless f", "tmp$1"],
            [],
        ),
        ("say! 3 * ‸@doubled{1 + 1};", "`Doubled`", ["say! 3 * (once + once);"], []),
        ("int once = 3 * ‸@doubled{2};\nsay! once;", "`Doubled`", ["var once$1 = 2;"], []),
        ("int a = @doubled{@next} - ‸@doubled{@next};\nsay! a;", "all 2 calls of `Doubled`", [], ["@"]),
        ("int a = @next - ‸@doubled{@next};\nsay! a;", "the calls in this statement", ["say! a;"], ["@"]),
        ("int a = 0;\nwhile (‸@doubled{a++} < 4) { }\nsay! a;", "`Doubled`", ["say! a;"], ["@"]),
        ("int a = @doubled{@next};\na -= ‸@doubled{@next};\nsay! a;", "`Doubled`", [], []),
        ("say! ‸@next;", "`Next`", ["import java.util.concurrent", "AtomicInteger NEXT", "say! NEXT"], ["@"]),
        ("say! ‸@next;\nsay! @next;", "`Next`", ["say! @next;"], []),
        ("say! @next;\nsay! ‸@next;", "`Next`", ["say! @next;"], []),
        ("say! ‸@constant{1};\nsay! @constant{2};", "`Constant`", ["same(1)", "@constant{2}"], []),
        ("say! @constant{1};\nsay! ‸@constant{2};", "`Constant`", ["same(2)", "@constant{1}"], []),
        ("say! 2 ‸** 3 mod 5;", "`Power`", ["mod 5"], ["**"]),
        ("say! 2 ** 3 ‸mod 5;", "`Mod`", ["say! Math.floorMod("], []),
        ("both! 2 ‸** 3;", "`Power`", ["both! (int) Math.pow(2, 3);"], []),
        ("if (args.length > 0) ‸two!;\nsay! 3;", "`Two`", ["println(2)"], []),
        ("if (args.length > 0) ‸unless false { say! 1; } else say! 2;", "`Unless`", ["else say! 2;"], []),
        ("if (args.length > 0) ‸nothing!;\nsay! 3;", "`Nothing`", [], ["nothing"]),
        ("‸nothing!;\nsay! 3;", "`Nothing`", ["args) {\n        say! 3;"], []),
        (
            "unless false {\n    ‸unless false { say! 1; }\n    int a;\n}",
            "`Unless`",
            ["unless false {\n"],
            [],
        ),
        ("drop! { ‸say! 1; }\nsay! 2;", "`Drop`", [], ["drop"]),
        ("‸both! 1;\nsay! @line > 0;", "`Both`", ["@line"], []),
        ('‸say! """\n    a\n      b""" + "\\u0041😀";', "`Say`", ["\\u0041"], []),
    ],
)
def test_replacing_a_call_keeps_the_meaning(editor, java, body, title, present, absent):
    editor.type(JAVA, main(body))
    (action,) = editor.actions()
    assert action.title.startswith(f"Replace {title} by")
    files = editor.applied(action)
    assert [each for each in present if each not in files[JAVA]] == []
    assert [each for each in absent if each in files[JAVA]] == []
    assert printed(editor, java, files) == printed(editor, java, {JAVA: editor.texts[JAVA]}) != ""


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_the_replacement_is_indented_and_touches_nothing_else(editor, newline):
    editor.type(JAVA, main("int a = 1,  b = 2;\n‸swap a, b; // kept").replace("\n", newline))
    expected = main("int a = 1,  b = 2;\n{\n    var tmp = a;\n    a = b;\n    b = tmp;\n} // kept")
    assert editor.applied(editor.actions()[0]) == {JAVA: expected.replace("\n", newline)}


@pytest.mark.parametrize(
    ("library", "body", "present"),
    [
        (
            "Conditional",
            "#if OFF\nnot Java\n#else\n‸say! 1;\n#endif",
            "#else\n        System.out.println(1);",
        ),
        ("Null:*", 'String s = null;\nsay! s?.trim() ‸?? "none";', "say! "),
        ("Collections:*", "var a = [1, 2];\nsay! a‸[1:];\nsay! a[:1];", "a[:1]"),
    ],
)
def test_calls_among_the_standard_macros_are_replaced(editor, java, library, body, present):
    editor.type(JAVA, main(body, f"{BOTH}require macro std.{library};\n"))
    files = editor.applied(editor.actions()[0])
    assert present in files[JAVA] != editor.texts[JAVA]
    assert printed(editor, java, files) == printed(editor, java, {JAVA: editor.texts[JAVA]}) != ""


def test_a_file_that_the_call_added_is_created(editor, java):
    editor.type(JAVA, main("say! made.Tag.class;", BOTH + "‸marker! Tag;\n"))
    files = editor.applied(editor.actions()[0])
    assert (list(files), files[JAVA]) == ([JAVA, "src/made/Tag.java"], main("say! made.Tag.class;"))
    assert printed(editor, java, files) == "interface made.Tag\n"


def test_no_replacement_is_offered_that_cannot_be_proven(editor):
    editor.type(JAVA, main("‸say! 1;\nclass Local { int n = @doubled{1}; }"))
    assert editor.diagnostics()
    assert editor.actions() == []
