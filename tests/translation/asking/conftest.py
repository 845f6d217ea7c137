import pytest

from macrojava.pipeline.builder import Builder
from macrojava.pipeline.settings import Settings
from macrojava.translation.translator import Helper
from tests.pipeline.project import save
from tests.translation.asking.samples import TYPE_OF


@pytest.fixture(scope="package")
def helper():
    shared = Helper()
    yield shared
    shared.close()


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("CLASSPATH", raising=False)
    save({"src/m/Ask.javam": TYPE_OF})


@pytest.fixture
def shared_jvm(helper, monkeypatch):
    """Every build of the test uses the one helper, and leaves it running."""
    usual = Settings.translator
    monkeypatch.setattr(
        Settings, "translator", lambda *given, **more: usual(*given, **more | {"helper": helper})
    )
    monkeypatch.setattr(Builder, "close", lambda builder: None)
