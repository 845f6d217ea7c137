import ast
import graphlib
import re
from collections import Counter
from functools import cache
from pathlib import Path

import pytest

import macrojava
from macrojava.java.grammar import java_parser
from macrojava.java.hooks import CHECKS

PACKAGE = Path(macrojava.__file__).parent
MAP = (PACKAGE.parent / "docs/architecture.md").read_text("utf-8")
#: Each imports only those before it.
LAYERS = [
    "text", "engine", "java", "files", "trees", "names", "types", "output",
    "macros.language", "macros.finishing", "macros.quotations", "macros.running", "macros.authoring",
    "macros.expansion", "macros.loading", "translation", "pipeline", "analysis", "tools",
]  # fmt: skip
MODULES = {
    ".".join(path.relative_to(PACKAGE).with_suffix("").parts).removesuffix(".__init__"): path
    for path in PACKAGE.rglob("*.py")
    if path.parent != PACKAGE
}


@cache
def nodes_of(module):
    return list(ast.walk(ast.parse(MODULES[module].read_text("utf-8"))))


def imported_by(module):
    """Wherever the import stands: in a function and under TYPE_CHECKING too."""
    names = []
    for node in nodes_of(module):
        if isinstance(node, ast.Import):
            names += [each.name for each in node.names]
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{module} has a relative import"
            inside = [f"{node.module}.{each.name}" for each in node.names]
            names += [each if each.removeprefix("macrojava.") in MODULES else node.module for each in inside]
    return {name.removeprefix("macrojava.") for name in names if name.startswith("macrojava.")} & set(MODULES)


def layer_of(module):
    return next((each for each in LAYERS if f"{module}.".startswith(f"{each}.")), None)


def test_every_package_is_a_layer_on_the_map():
    assert [module for module in MODULES if not layer_of(module)] == ["macros"]
    assert sorted(LAYERS, key=lambda layer: MAP.index(f"| `{layer.replace('.', '/')}/`")) == LAYERS


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_those_before_it(layer):
    later = LAYERS[LAYERS.index(layer) + 1 :]
    own = [module for module in MODULES if layer_of(module) == layer]
    assert [(each, other) for each in own for other in imported_by(each) if layer_of(other) in later] == []


def test_the_tools_ask_the_analysis_and_not_the_compiler():
    tools = [module for module in MODULES if layer_of(module) == "tools"]
    inner = ("macros", "trees", "names")
    assert [(each, other) for each in tools for other in imported_by(each) if other.startswith(inner)] == []


def opens_a_node(node):
    """Whether this indexes or unpacks `something.node`, or a variable called `node`."""
    match node:
        case ast.Subscript(value) | ast.Starred(value) | ast.Assign([ast.Tuple()], value):
            return getattr(value, "attr", getattr(value, "id", "")) == "node"
    return False


def test_only_the_parser_and_the_trees_know_that_a_node_is_a_tuple():
    knowing = {layer_of(each) for each in MODULES if any(map(opens_a_node, nodes_of(each)))}
    assert {"trees"} <= knowing <= {"engine", "java", "trees"}


def test_no_two_classes_have_the_same_name():
    names = Counter(
        node.name for each in MODULES for node in nodes_of(each) if isinstance(node, ast.ClassDef)
    )
    assert [name for name, count in names.items() if count > 1] == []


def test_no_modules_import_each_other_in_a_cycle():
    order = graphlib.TopologicalSorter({module: imported_by(module) for module in MODULES}).static_order()
    assert set(order) == set(MODULES)  # a cycle raises, and is shown


def test_no_folder_has_too_many_modules():
    sizes = Counter(path.parent for path in MODULES.values() if path.stem != "__init__")
    assert {folder.name: size for folder, size in sizes.items() if size > 22} == {}


def test_only_authoring_makes_a_match():
    makers = {
        module
        for module in MODULES
        for node in nodes_of(module)
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id == "Match"
    }
    assert makers == {"macros.authoring.match"}


def test_few_lines_are_exempt_from_the_check_of_private_members():
    assert sum(path.read_text("utf-8").count("noqa: SLF001") for path in MODULES.values()) <= 40


def test_each_rule_name_in_the_code_is_a_rule_of_the_grammar():
    """A misspelt one would never match, and nothing else would tell."""
    known = {*java_parser().program.rules, *CHECKS, "skipItems", "macroFile"}
    readers = [
        each for each in MODULES if (layer_of(each) or "").startswith(("java", "trees", "names", "macros"))
    ]
    words = {
        (node.value, module)
        for module in readers
        if module != "java.platform"  # it names the methods of the JDK
        for node in nodes_of(module)
        if isinstance(node, ast.Constant) and re.fullmatch(r"[a-z]+(?:[A-Z][a-z]+)+", str(node.value))
    }
    assert len(words) > 200
    assert {each for each in words if each[0] not in known} == set()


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
