import pytest


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def tiny_pages(monkeypatch):
    """A project of a few files then keeps its tables on disk, as a very large one does."""
    monkeypatch.setattr("macrojava.pipeline.tables._PAGE_ROWS", 2)
    monkeypatch.setattr("macrojava.pipeline.tables._PAGES_IN_MEMORY", 2)
