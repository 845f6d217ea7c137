"""Everything that surface.txt lists still exists, and can be used as it could when it was released.

These tests look only through what users have, so they hold wherever a thing is defined.
"""

import inspect
import json
import re
import sys
from inspect import Parameter
from pathlib import Path

import pytest

import macrojava
from macrojava.tools.cli import main
from tests.support.jdk import write_files

_PARTS = re.split(r"^\[(.+)\]\n", Path(__file__).with_name("surface.txt").read_text("utf-8"), flags=re.M)
RELEASED = {name: text.strip().splitlines() for name, text in zip(_PARTS[1::2], _PARTS[2::2], strict=True)}
#: Only javac can give samples of these.
ASKED = ("JavaType.", "Method.")
PROBE = 'package m;\nprioritary macro Probe as primaryExpression : "probe!" {\n    %s\n    return "1"\n}\n'


def signature(parameters):
    return inspect.signature(eval(f"lambda {parameters}: None"))


def accepts_all_calls(new, old):
    """Whether each call that fits the old signature fits the new, and means the same."""
    left = dict(new.parameters)
    for position, was in enumerate(old.parameters.values()):
        if was.kind is Parameter.VAR_POSITIONAL:
            now = next((each for each in left.values() if each.kind is was.kind), None)
        else:
            now = left.get(was.name)
        if now is None or was.default not in (Parameter.empty, now.default):
            return False
        if was.kind is not Parameter.KEYWORD_ONLY and (
            now.kind is not was.kind or list(new.parameters).index(now.name) != position
        ):
            return False
        del left[now.name]
    starred = (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)
    return all(each.default is not Parameter.empty or each.kind in starred for each in left.values())


def broken(lines, names, samples):
    """Those of the lines that no longer hold. Members are looked up on a sample of their class."""
    for line in lines:
        owner, name, parameters = re.fullmatch(r"(?:(\w+)\.)?(\w+)(?:\((.*)\))?", line).groups()
        try:
            value = getattr(samples[owner], name) if owner else names[name]
        except (AttributeError, KeyError):
            yield f"{line} is gone"
            continue
        if parameters is not None and not accepts_all_calls(inspect.signature(value), signature(parameters)):
            yield f"{line} is now {inspect.signature(value)}"


def in_a_body(look, folder, monkeypatch):
    """Gives what `look` makes of the global names of a running macro body."""
    seen = []
    monkeypatch.setattr(sys, "macrojava_probe", lambda names: seen.append(look(names)), raising=False)
    write_files(folder, {"m/Probe.javam": PROBE % "import sys; sys.macrojava_probe(globals())"})
    macrojava.expand("require macro m.Probe;\nclass A { int a = probe!; }", folder)
    [result] = seen
    return result


def samples_of_classes(folder):
    view = macrojava.TypeView(macrojava.parse("@A class B { int c; void d() { } }", "classDeclaration"))
    (folder / "empty").mkdir()
    write_files(folder, {"m/Probe.javam": PROBE % "raise ValueError"})
    with pytest.raises(macrojava.MacroError) as raised:
        macrojava.expand("require macro m.Probe;\nclass A { int a = probe!; }", folder)
    return {
        "AnnotationView": view.annotations[0],
        "BuildResult": macrojava.build(folder / "empty", folder / "generated"),
        "Chained": macrojava.chained(0),
        "Diagnostic": raised.value.diagnostics[0],
        "Grammar": macrojava.Grammar(),
        "Inherited": macrojava.inherited(0),
        "Location": raised.value.diagnostics[0].location,
        "MacroError": raised.value,
        "Match": view.match,
        "MethodView": view.methods[0],
        "Note": raised.value.diagnostics[0].notes[0],
        "Spec": macrojava.any_spec,
        "Synthesized": macrojava.synthesized(max, 0),
        "TypeView": view,
        "VariableView": view.fields[0],
    }


@pytest.mark.parametrize(
    ("old", "new", "compatible"),
    [
        ("a, b=1", "a, b=1, c=2, *, d=3", True),
        ("a, *, b=1", "a=0, b=1", True),
        ("a, *rest", "a, *others, b=1", True),
        ("a, b=1", "a", False),
        ("a, b=1", "a, b=2", False),
        ("a, b=1", "a, c=1", False),
        ("a, b=1", "a, *, b=1", False),
        ("a, b=1", "a, c=0, b=1", False),
        ("a", "a, b", False),
        ("a", "a, /", False),
        ("a, *rest", "a, b=1, *rest", False),
    ],
)
def test_a_signature_may_only_grow(old, new, compatible):
    assert accepts_all_calls(signature(new), signature(old)) == compatible


def test_the_python_api(tmp_path):
    names = {name: getattr(macrojava, name) for name in macrojava.__all__ if name != "ctx"}
    lines = [line for line in RELEASED["python"] if not line.startswith(("ctx", *ASKED))]
    assert list(broken(lines, names, samples_of_classes(tmp_path))) == []


def test_the_members_of_ctx(tmp_path, monkeypatch):
    lines = [line for line in RELEASED["python"] if line.startswith("ctx")]

    def look(_):
        return list(broken(lines, dict.fromkeys(macrojava.__all__), {"ctx": macrojava.ctx}))

    assert in_a_body(look, tmp_path, monkeypatch) == []


def test_the_members_of_types(tmp_path, monkeypatch):
    lines = [line for line in RELEASED["python"] if line.startswith(ASKED)]

    def look(_):
        sample = macrojava.ctx.resolve("Runnable")
        return list(broken(lines, {}, {"JavaType": sample, "Method": sample.methods[0]}))

    assert in_a_body(look, tmp_path, monkeypatch) == []


def test_the_names_that_a_body_has_without_importing(tmp_path, monkeypatch):
    names = in_a_body(dict, tmp_path, monkeypatch)
    assert [name for name in RELEASED["in bodies"] if names.get(name) is not getattr(macrojava, name)] == []


def options_in(help_text):
    """As surface.txt writes them: `--flag`, `--flag VALUE`, or `--flag choice` for each choice."""
    for spellings in re.findall(r"^  (-\S+(?: \S+)*)", help_text, re.M):
        value = spellings.split(", ")[-1].partition(" ")[2]
        values = value.strip("{}").split(",") if value.startswith("{") else ["VALUE" if value else ""]
        for spelling in spellings.split(", "):
            yield from (f"{spelling.split()[0]} {each}".strip() for each in values)


@pytest.mark.parametrize("line", RELEASED["commands"], ids=lambda line: line.partition(":")[0])
def test_a_command_and_its_options(line, capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")
    command, _, listed = line.partition(": ")
    options = listed.replace("SHARED", ", ".join(RELEASED["shared options"])).split(", ")
    assert main([command, "--help"]) == 0
    printed = capsys.readouterr().out
    assert printed.startswith(f"usage: macrojava {command}")
    assert set(options) - set(options_in(printed)) == set()


def test_the_options_that_no_command_lists(capsys):
    assert main(["--version"]) == 0
    assert main(["lsp", "--stdio", "--unknown"]) == 2
    assert capsys.readouterr().err.endswith("unrecognized arguments: --unknown\n")


def test_the_keys_of_both_settings_files(tmp_path, monkeypatch, capsys):
    settings = {name: "\n".join(RELEASED[name]) for name in ("macrojava.toml", "cases.toml")}
    sources = {"src/A.java": "class A { { unless true { } } }", "lib/Empty.javam": ""}
    case = {"cases/B.java": "class B { }", "cases/B.expanded": "class B { }"}
    monkeypatch.chdir(write_files(tmp_path, {**settings, **sources, **case}))
    assert main(["build"]) == 0, capsys.readouterr()
    assert "if (" in Path("generated/A.java").read_text("utf-8")
    assert main(["test", "cases"]) == 0, capsys.readouterr()


def test_the_names_of_javas_rules():
    assert set(RELEASED["rules"]) - set(macrojava.Grammar.java().rules) == set()


def test_the_names_of_the_standard_macros(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["grammar", "std", "--format", "json"]) == 0
    known = {each["macro"] for each in json.loads(capsys.readouterr().out)["macros"]}
    assert set(RELEASED["standard macros"]) - known == set()
