import json
import zipfile

import pytest
from lsprotocol import types

from macrojava.tools.cli import main as command_line
from tests.tools.lsp.library import UNLESS, main

REFUSING = """package m;
macro No as statement : "no!" e:expression ";" {
    ctx.%s("not this", at=e)
    return ";"
}"""
USER = main("unless true { }", "require macro m.Unless;\n")


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("Main.java", main("int a = ;\nint b = 1 2;")),
        ("Main.java", main("unless true { }", "")),
        ("Main.java", main("unless true;")),
        ("Main.java", main("", "require macro m.Unles;\n")),
        ("Main.java", main("no! 1 + 2;", "require macro m.No;\n")),
        ("m/Unless.javam", UNLESS.replace("cond:expression", "cond:expresion")),
        ("m/Unless.javam", UNLESS.replace("return", "return return")),
    ],
)
def test_diagnostics_are_those_of_check(editor, capsys, name, text):
    editor.save({"src/m/No.javam": REFUSING % "error"})
    editor.type(f"src/{name}", text)
    shown = [
        (each.message.split("\nnote: ")[0], each.range.start.line + 1, each.range.start.character + 1)
        for each in editor.diagnostics()
    ]
    editor.save({f"src/{name}": text})
    root = editor.folder / "src"
    assert command_line(["check", "-s", str(root), "--format", "json", str(root / name)]) == 1
    printed = [json.loads(line) for line in capsys.readouterr().err.splitlines()]
    assert shown == [(each["message"], each["line"], each["column"]) for each in printed]


def test_diagnostics_follow_the_typing_and_end_with_the_buffer(editor):
    for length in range(len("unless true {")):
        editor.type("src/Main.java", main("unless true { }"[:length]))
    assert editor.diagnostics()
    editor.type("src/Main.java", USER)
    assert editor.diagnostics() == []
    editor.type("src/Main.java", "class")
    assert editor.diagnostics()
    editor.close("src/Main.java")
    assert editor.diagnostics() == []


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-32"])
def test_positions_hold_for_emoji_escapes_and_every_line_end(start_editor, encoding):
    editor = start_editor(encoding=encoding)
    assert editor.capabilities.position_encoding == encoding
    editor.save(
        {"src/m/No.javam": REFUSING % "warn", "src/m/Unless.javam": UNLESS.replace("/\nmacro", "😀/*/ macro")}
    )
    for newline, mark in [("\n", ""), ("\r\n", ""), ("\r", "\ufeff")]:
        body = '/* \u2028\f */\nString é = "😀😀\\u0041"; no! "😀" + é; un‸less true { }'
        text = main(body, f"{mark}require macro m.No; require macro m.Unless;\n")
        editor.type("src/Main.java", text.replace("\n", newline))
        (warning,) = editor.diagnostics()
        assert (editor.text_at(warning.range), warning.severity) == (
            '"😀" + é',
            types.DiagnosticSeverity.Warning,
        )
        assert editor.tokens()[-2:] == ["no!:macro", "unless:macro"]
        assert [editor.text_at(each) for each in editor.definitions()] == ["Unless"]


def test_a_change_of_a_range_is_applied(editor):
    editor.type("src/Main.java", main('/* \f */\nString s = "😀" + ‸;'))
    assert editor.diagnostics()
    editor.insert("s")
    assert editor.diagnostics() == []


def test_an_unsaved_macro_file_refreshes_its_users_until_it_is_closed(editor):
    editor.type("src/Main.java", USER)
    assert editor.diagnostics() == []
    editor.type("src/m/Unless.javam", UNLESS.replace('"unless"', '"except"'))
    assert editor.diagnostics("src/Main.java", until=bool)
    editor.close("src/m/Unless.javam")
    assert editor.diagnostics("src/Main.java", until=lambda found: not found) == []


def test_changes_on_disk_refresh_the_users_unasked(editor):
    editor.type("src/Main.java", main("no! 1;", "require macro m.No;\n"))
    assert "no macro file" in editor.diagnostics()[0].message
    for verb, severity in [("warn", 2), ("error", 1)]:
        editor.save({"src/m/No.javam": REFUSING % verb})
        assert editor.diagnostics(
            until=lambda found, s=severity: (found[0].message, found[0].severity) == ("not this", s)
        )


def test_a_broken_macro_file_is_shown_at_its_require(editor):
    editor.save({"src/m/More.javam": 'package m;\nmacro A as nowhere : "a" { return ";" }'})
    editor.type("src/Main.java", main(""))
    (found,) = editor.diagnostics()
    assert editor.text_at(found.range) == "m.More:*"
    assert found.message.startswith("More.javam:2:12: there is no rule `nowhere`")
    assert editor.text_at(found.related_information[0].location) == "nowhere"


@pytest.mark.parametrize(
    ("files", "name", "package"),
    [
        ({"a/src/main/java/m/Unless.javam": UNLESS}, "a/src/main/java/Main.java", ""),
        ({"a/src/main/java/m/Unless.javam": UNLESS}, "a/src/test/java/x/Main.java", "package x;"),
        ({"a/code/m/Unless.javam": UNLESS}, "a/code/x/y/Main.java", "// c\npackage x.y;"),
        ({"a b/é/m/Unless.javam": UNLESS}, "a b/é/Main.java", ""),
        ({}, "src/not/its/package/Main.java", ""),
        ({"a/macrojava.toml": 'source = ["x", "y"]', "a/y/m/Unless.javam": UNLESS}, "a/x/Main.java", ""),
        ({"a/macrojava.toml": 'source = ["y"]', "a/y/m/Unless.javam": UNLESS}, "a/tests/Main.java", ""),
    ],
)
def test_the_roots_are_found(editor, files, name, package):
    editor.save(files)
    editor.type(name, package + USER)
    assert editor.diagnostics() == []


def test_settings_apply_and_a_mistake_in_them_is_a_diagnostic(editor):
    editor.save({"macrojava.toml": "colour = 1"})
    editor.type("src/Main.java", main('unless "😀" == "" { }', ""))
    assert "unknown setting `colour`" in editor.diagnostics()[0].message
    editor.save({"macrojava.toml": 'require = ["m.Unless"]\ncharset = "ISO-8859-1"'})
    assert editor.diagnostics(until=lambda found: not found) == []


def test_flags_apply_and_a_macro_in_a_jar_can_be_visited(start_editor, tmp_path):
    with zipfile.ZipFile(tmp_path / "lib.jar", "w") as jar:
        jar.writestr("j/Unless.javam", UNLESS.replace("package m", "package j"))
    editor = start_editor("--stdio", "--library", "lib.jar", "--require", "j.Unless")
    editor.type("src/Main.java", main("‸unless true { }", ""))
    assert editor.diagnostics() == []
    assert [editor.text_at(each) for each in editor.definitions()] == ["Unless"]


def test_a_file_that_asked_about_another_follows_its_buffer_and_its_saves(editor):
    asking = 'package m;\nmacro T as statement : "type!" e:expression ";" { ctx.error(str(ctx.type_of(e))) }'
    editor.save({"src/m/T.javam": asking, "src/B.java": "class B { static int value; }"})
    editor.type("src/Main.java", main("type! B.value;", "require macro m.T;\n"))

    def comes_to_say(text):
        assert editor.diagnostics("src/Main.java", lambda found: [each.message for each in found] == [text])

    comes_to_say("int")
    editor.type("src/B.java", "class B { static long value; void half() { int")
    comes_to_say("long")
    editor.close("src/B.java")
    comes_to_say("int")
    editor.save({"src/B.java": "class B { static char value; }"})
    comes_to_say("char")


def test_a_long_file_is_checked_where_it_is_edited_and_then_as_a_whole(editor):
    macros = """package m;
    macro Old as statement : "old!" ";" { ctx.warn("old"); return [] }
    macro Needs as statement : "needs!" ";" {
        if "forbidden" in str(ctx.enclosing("classDeclaration")): ctx.error("it is forbidden")
        return []
    }"""
    editor.save({"src/m/Far.javam": macros})
    filler = "".join(f"    void m{n}() {{ int a = {n}; /* {'.' * 400} */ }}\n" for n in range(50))
    text = "require macro m.Far:*;\nclass Main {\n void a() { old!; }\n void b() { needs!; }\n"
    text += f"{filler} void c() {{ %s }}\n}}"

    def messages(typed, until=bool):
        editor.type("src/Main.java", text % typed)
        return [each.message.split("\n")[0] for each in editor.diagnostics(until=until)]

    assert messages("") == messages("int n;") == ["old"]
    assert messages("int n = ;") == ["expected an expression, found `;`"]
    assert "it is forbidden" in messages("int forbidden;", lambda found: "forbidden" in str(found))
    assert "it is forbidden" in messages("int forbidden = 1;")  # from then on, that method is always checked
