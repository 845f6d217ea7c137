import os
import shutil

import pytest

from benchmarks import java_server
from tests.tools.lsp.editor import Editor
from tests.tools.lsp.java.shop import FILES, TILL, write_shop


@pytest.fixture(scope="package")
def shop_editor(tmp_path_factory):
    """One real JDT LS for all the tests that leave it running."""
    folder, temporary = write_shop(tmp_path_factory.mktemp("shop é")), tmp_path_factory.mktemp("server")
    environment = {**os.environ, "TMPDIR": str(temporary)}
    options = {
        "java_server": java_server.command(java_server.QUICK_START),
        "sources": ("macrojava", "Java"),
        "env": environment,
    }
    editor = Editor(folder, encoding="utf-8", **options)
    editor.temporary = temporary
    try:
        editor.type("src/shop/Till.java", TILL % "nothing();")
        editor.diagnostics(until=bool)
        yield editor
    finally:
        assert editor.quit() == 0
    assert list(temporary.glob("macrojava-lsp-*")) == []


@pytest.fixture
def shop(shop_editor):
    """With its files as they were at first, and none open."""
    editor = shop_editor
    for name in list(editor.texts):
        editor.close(name)
    for path in (editor.folder / "src").rglob("*.java"):
        if path.relative_to(editor.folder).as_posix() not in FILES:
            path.unlink()
    shutil.rmtree(editor.folder / "generated", ignore_errors=True)
    editor.save({name: text for name, text in FILES.items() if editor.text_of(name) != text})
    yield editor
    assert [each for each in editor.log if "Traceback" in each] == []
    assert editor.told == []
