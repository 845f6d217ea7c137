import pytest

import macrojava
from tests.support.jdk import write_files


@pytest.fixture
def build(tmp_path):
    """Builds a folder, or a dict of files, with std.Lombok, and gives the output folder."""

    def build(sources, **options):
        if isinstance(sources, dict):
            sources = write_files(tmp_path, sources) / "src"
        macrojava.build(sources, tmp_path / "out", requires=["std.Lombok:*"], **options)
        return tmp_path / "out"

    return build
