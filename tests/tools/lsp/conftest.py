import pytest

from tests.tools.lsp.editor import Editor
from tests.tools.lsp.library import LIBRARY


@pytest.fixture(scope="session")
def shared_editor(tmp_path_factory):
    editor = Editor(tmp_path_factory.mktemp("editor"))
    yield editor
    assert editor.quit() == 0


@pytest.fixture
def editor(shared_editor, tmp_path):
    """One server for all tests, each with a project of its own."""
    shared_editor.folder = tmp_path
    shared_editor.save(LIBRARY)
    shared_editor.log.clear()
    yield shared_editor
    for name in list(shared_editor.texts):
        shared_editor.close(name)
    assert not [each for each in shared_editor.log if "Traceback" in each]


@pytest.fixture
def start_editor(tmp_path):
    """For a server with flags or capabilities of its own."""
    started = []

    def start(*flags, **options):
        started.append(Editor(tmp_path, *flags, **options))
        started[-1].save(LIBRARY)
        return started[-1]

    yield start
    assert [each.quit() for each in started] == [0] * len(started)
