import ast
from pathlib import Path

import pytest

import macrojava

PACKAGE = Path(macrojava.__file__).parent
LAYERS = ["text", "engine", "java", "files", "trees", "macros", "output", "translation", "pipeline", "tools"]


def imported_layers(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        names = [each.name for each in node.names] if isinstance(node, ast.Import) else []
        for name in [node.module or ""] if isinstance(node, ast.ImportFrom) else names:
            if name.startswith("macrojava.") and name != "macrojava.version":
                yield name.split(".")[1]


def test_every_package_is_a_layer_on_the_map():
    assert {each.parent.name for each in PACKAGE.glob("*/__init__.py")} == set(LAYERS)
    page = (PACKAGE.parent / "docs/architecture.md").read_text("utf-8")
    assert sorted(LAYERS, key=lambda layer: page.index(f"`{layer}/`")) == LAYERS


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_those_before_it(layer):
    later = set(LAYERS[LAYERS.index(layer) + 1 :])
    assert [path.name for path in (PACKAGE / layer).rglob("*.py") if later & set(imported_layers(path))] == []


def test_the_standard_library_uses_only_the_public_api():
    sources = [
        path for path in (PACKAGE.parent / "stdlib_macros").rglob("*.*") if path.suffix in (".py", ".javam")
    ]
    assert sources
    assert [path.name for path in sources if "from macrojava." in path.read_text("utf-8")] == []


def test_every_public_name_exists_and_is_documented():
    page = (PACKAGE.parent / "docs/api.md").read_text("utf-8")
    assert [
        name for name in macrojava.__all__ if f"`{name}" not in page or not getattr(macrojava, name)
    ] == []
    assert callable(macrojava.build)
    assert callable(macrojava.peg)
