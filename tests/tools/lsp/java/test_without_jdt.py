import os
import shutil
import sys

import pytest

from tests.tools.lsp.library import main


def test_javac_gives_the_errors_and_a_missing_jdt_is_told_once(start_editor):
    path = os.pathsep.join(each for each in os.get_exec_path() if not shutil.which("jdtls", path=each))
    editor = start_editor(java_server=None, sources=("macrojava", "javac"), env={**os.environ, "PATH": path})
    editor.save({"src/Other.java": "require macro std.Lombok:*; @lombok.Getter class Other { int size; }"})
    statements = 'String é = "😀"; both! new Other().getSize() + é.lenght(); unless é { }'
    editor.type("src/Main.java", main(statements, "require macro m.*;"))
    found = editor.diagnostics(until=bool)
    assert [(editor.text_at(each.range), each.message.split("\n")[0]) for each in found] == [
        ("é.lenght", "cannot find symbol"),
        ("é", "bad operand type java.lang.String for unary operator '!'"),
    ]
    editor.type("src/Main.java", "\n" + editor.texts["src/Main.java"])
    assert [editor.text_at(each.range) for each in editor.diagnostics()] == ["é.lenght", "é"]
    editor.type("src/Main.java", main("both! new Other().getSize();", "require macro m.*;"))
    editor.diagnostics(until=lambda found: not found)
    editor.save({"src/Other.java": "class Other { }"})
    assert "getSize" in editor.diagnostics(until=bool)[0].message
    (message,) = editor.told
    assert "JDT LS was not found" in message and "`java-server`" in message


def test_each_command_that_cannot_start_is_told_once(start_editor, tmp_path):
    editor = start_editor()
    editor.save({"macrojava.toml": 'java-server = "tools/jdtls"'})
    editor.type("src/Main.java", main("", ""))
    editor.until(lambda: editor.told)
    editor.save({"macrojava.toml": f"java-server = ['{sys.executable}', '-c', 'exit(\"out of order\")']"})
    editor.until(lambda: editor.told[1:])
    missing, broken = editor.told
    assert f"could not start: `{tmp_path / 'tools/jdtls'}` cannot be run" in missing
    assert "could not start: it exited with status 1, after printing `out of order`" in broken


@pytest.mark.parametrize("value", ["true", "3", '[""]'])
def test_a_wrong_setting_is_a_diagnostic(editor, value):
    editor.save({"macrojava.toml": f"java-server = {value}"})
    editor.type("src/Main.java", main("", ""))
    assert "`java-server` must be a program" in editor.diagnostics()[0].message
