"""project/out is an output folder with version 1 of the record and of source maps. Never regenerate it.

macrojava wrote all of it from project/src, apart from app/Foreign.java.
"""

import shutil
from pathlib import Path

import pytest

from macrojava import MacroError, build
from macrojava.output.source_maps import SourceMap

FOREIGN = "package app;\n\nclass Foreign { }\n"


@pytest.fixture(autouse=True, params=["with its cache", "with the record alone"])
def in_a_copy(request, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(Path(__file__).with_name("project"), tmp_path / "project"))
    if request.param == "with the record alone":
        [cache] = Path("out/.macrojava").glob("cache*")
        cache.unlink()


def names(paths):
    return sorted(path.relative_to("out").as_posix() for path in paths)


def test_a_rebuild_finds_nothing_to_change():
    result = build("src", "out")
    assert names(result.outputs) == ["app/Added.java", "app/Main.java", "app/Plain.java", "old/Old.java"]
    assert (result.written, result.removed, result.warnings) == ((), (), ())


def test_its_outputs_are_replaced_and_removed_as_ours():
    Path("src/app/Main.java").write_text("package app; class Main { }")
    Path("src/old/Old.java").unlink()
    result = build("src", "out")
    assert (names(result.written), result.warnings) == (["app/Main.java"], ())
    assert names(result.removed) == ["app/Added.java", "old/Old.java"]
    assert names(Path("out").rglob("*.java")) == ["app/Foreign.java", "app/Main.java", "app/Plain.java"]
    assert not Path("out/.macrojava/maps/app/Main.java.json").exists()


def test_a_foreign_file_is_not_overwritten():
    Path("src/app/Foreign.java").write_text("package app; class Foreign { int other; }")
    with pytest.raises(MacroError, match="macrojava did not write this file"):
        build("src", "out")
    assert Path("out/app/Foreign.java").read_text() == FOREIGN


def test_an_edited_output_is_kept_aside():
    Path("out/app/Plain.java").write_text("// mine")
    [warning] = build("src", "out").warnings
    assert "was edited after macrojava wrote it" in warning.message
    assert [path.read_text() for path in Path("out/.macrojava/edited/app").iterdir()] == ["// mine"]


def test_its_source_map_leads_back_to_the_source_and_the_quotation():
    places = SourceMap(Path("out/.macrojava/maps/app/Main.java.json").read_text())
    line = Path("out/app/Main.java").read_text().splitlines()[5]
    written, quoted = (places.provenance(6, line.index(text) + 1) for text in ("1 + 1", "2 *"))
    assert (written.place, written.macro) == (("src/app/Main.java", 6, 23), None)
    assert (quoted.place, quoted.macro) == (("src/app/Main.java", 6, 16), "Twice")
    assert quoted.quoted == ("src/m/Twice.javam", 5, 25)
