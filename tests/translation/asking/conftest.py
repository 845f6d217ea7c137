import pytest

from macrojava.translation.translator import Helper


@pytest.fixture(scope="package")
def helper():
    shared = Helper()
    yield shared
    shared.close()


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("CLASSPATH", raising=False)
