"""An answer is a dependency: what changes it redoes the file that asked, and little else does."""

import random
import shutil
import subprocess
import zipfile
from pathlib import Path

import pytest

from macrojava.files.jdk import find_tool
from macrojava.pipeline.builder import Builder
from macrojava.pipeline.settings import load_settings
from macrojava.tools.cli import main
from tests.pipeline.project import build, built, read, save, tree
from tests.support.jdk import write_files
from tests.translation.asking.samples import asker

pytestmark = pytest.mark.usefixtures("shared_jvm")

STOCK = "package shop; public class Stock extends Base { public static %s }"
PROJECT = {
    "src/shop/Stock.java": STOCK % "int size() { return 1; }",
    "src/shop/Base.java": "package shop; public class Base { public static long count; }",
    "src/shop/Other.java": "package shop; class Other { }",
    "src/Size.java": asker("Size", "shop.Stock.size()"),
    "src/Count.java": asker("Count", "shop.Stock.count"),
    "src/Plain.java": asker("Plain", "new Object()"),
}


@pytest.fixture(scope="module")
def jars(tmp_path_factory):
    """Two versions of a jar. It names a processor and a plugin, which would end the JVM that ran them."""
    folder, found = tmp_path_factory.mktemp("jars"), []
    source = "class Tool%s { public static %s value; static { Runtime.getRuntime().halt(9); } }"
    write_files(
        folder,
        {
            f"Tool{n}.java": "package lib; public " + source % (n, kind)
            for n, kind in enumerate(["char", "byte"])
        },
    )
    subprocess.run([find_tool("javac"), "--release", "8", "-d", folder, *folder.glob("*.java")], check=True)
    for number in range(2):
        with zipfile.ZipFile(folder / f"{number}.jar", "w") as jar:
            content = (folder / f"lib/Tool{number}.class").read_bytes()
            jar.writestr("lib/ToolX.class", content.replace(b"Tool%d" % number, b"ToolX"))
            for service in ("javax.annotation.processing.Processor", "com.sun.source.util.Plugin"):
                jar.writestr(f"META-INF/services/{service}", "lib.ToolX")
        found.append((folder / f"{number}.jar").read_bytes())
    return found


def redone(changes, **settings):
    save(changes)
    return sorted(set(built(**settings).translated) - {name.removeprefix("src/") for name in changes})


def test_only_a_change_to_what_javac_read_redoes_a_file():
    save(PROJECT)
    built()
    assert redone({"src/shop/Stock.java": STOCK % "int size() { /* more */ return 2; }"}) == []
    assert redone({"src/shop/Other.java": "package shop; class Other { int n; }"}) == []
    assert redone({"src/shop/Stock.java": STOCK % "char size() { return 2; }"}) == ["Count.java", "Size.java"]
    assert '"char"' in read("generated/Size.java")
    assert "Count.java" in redone(
        {"src/shop/Base.java": "package shop; public class Base { public static byte count; }"}
    )
    assert '"byte"' in read("generated/Count.java")
    assert "Plain.java" in redone({"src/Names.java": "class Object { }"})
    assert '"Object"' in read("generated/Plain.java")


def test_a_file_in_a_package_does_not_depend_on_the_files_without_one():
    save({**PROJECT, "src/shop/Asker.java": asker("Asker", "Stock.size()", "package shop;")})
    built()
    assert "shop/Asker.java" not in redone({"src/New.java": "class New { }"})


def test_a_body_counts_only_for_a_file_that_read_the_source():
    ring = "require macro m.Ask:*; class %s { int n; mirror! %s; int f() { return %d; } }"
    reader = "require macro m.Ask:*; class Reader { String s = source! A; }"
    save({"src/A.java": ring % ("A", "B", 1), "src/B.java": ring % ("B", "A", 1), "src/Reader.java": reader})
    built()
    assert redone({"src/B.java": ring % ("B", "A", 2)}) == []
    assert redone({"src/A.java": ring % ("A", "B", 3)}) == ["Reader.java"]
    assert "return 3;" in read("generated/Reader.java")


def test_a_build_in_which_every_answer_holds_asks_nothing(helper, monkeypatch):
    save({**PROJECT, "src/Copy.java": "require macro m.Ask:*; class Copy { mirror! shop.Base; }"})
    built()
    monkeypatch.setattr(helper.jvm, "request", None)
    assert built().translated == []
    assert redone({"src/shop/Stock.java": STOCK % "int size() { return 2; }"}) == []


@pytest.mark.parametrize("setting", ["class_path", "libraries"])
def test_a_jar_is_read_and_never_run(jars, setting):
    save({"src/Main.java": asker("Main", "lib.ToolX.value"), "src/Idle.java": "class Idle { }"})
    for content, expected in zip(jars, ('"char"', '"byte"'), strict=True):
        Path("tool.jar").write_bytes(content)
        report = built(**{setting: ["tool.jar"]})
        assert expected in read("generated/Main.java")
    assert report.translated == ["Main.java"]


def test_a_jar_that_a_manifest_names_is_a_dependency(jars):
    save({"src/Main.java": asker("Main", "lib.ToolX.value")})
    Path("my libs").mkdir()
    for name, named in (
        ("app.jar", "my%20libs/mid\r\n dle.jar"),
        ("my libs/middle.jar", "../app.jar tool.jar"),
    ):
        with zipfile.ZipFile(name, "w") as jar:
            jar.writestr("META-INF/MANIFEST.MF", f"Manifest-Version: 1.0\r\nClass-Path: {named}\r\n\r\n")
    built(class_path=["app.jar"])
    assert '"None"' in read("generated/Main.java")
    for content, expected in zip(jars, ('"char"', '"byte"'), strict=True):
        Path("my libs/tool.jar").write_bytes(content)
        built(class_path=["app.jar"])
        assert expected in read("generated/Main.java")


def test_a_depfile_names_the_sources_and_jars_behind_an_answer(jars):
    save(PROJECT)
    Path("tool.jar").write_bytes(jars[0])
    assert main(["build", "-q", "-cp", "tool.jar", "--depfile", "deps"]) == 0
    rules = dict(line.split(":", 1) for line in read("deps").replace("\\\n", "").splitlines())
    assert {"src/shop/Base.java", "src/shop", "tool.jar"} <= set(rules["generated/Count.java"].split())
    assert rules["generated/shop/Base.java"].split() == ["src/shop/Base.java"]


def test_the_release_decides_which_methods_there_are():
    save({"src/Main.java": asker("Main", '"".isBlank()')})
    for release, expected in ((8, '"None"'), (11, '"boolean"')):
        built(release=release)
        assert expected in read("generated/Main.java")
    assert "the release is 99, which the javac of JDK" in str(build(release=99).diagnostics)


def some_class(chance):
    """Its signatures, its supertype, its body or its package change, and so may the meaning of its name."""
    name, other = chance.sample(["A", "B", "C", "ToolX"], 2)
    package, kind = chance.choice(["p", "p", "q"]), chance.choice(["int", "long", "A", "B", "ToolX", "Inner"])
    members = [
        f"public {kind} value;",
        f"public int f() {{ return {chance.randrange(9)}; }}",
        "public static class Inner { public char value; }",
        f"mirror! {other};",
        f"String s = typeOf!(new {other}().value);",
        f"String t = typeOf!(new {other}().value2.value);",
    ]
    head = f"package {package}; require macro m.Ask:*; import q.*; import lib.*;"
    parent = f"extends {other}" if chance.random() < 0.3 and other > name else ""
    body = " ".join(each for each in members if chance.random() < 0.7)
    save({f"src/{package}/{name}.java": f"{head} public class {name} {parent} {{ {body} }}"})


def delete_a_class(chance):
    for each in chance.sample(files := sorted(Path("src").rglob("*.java")), min(1, len(files))):
        each.unlink()


@pytest.mark.parametrize(
    ("seed", "steps"),
    [(1, 5), *(pytest.param(each, 25, marks=pytest.mark.extended) for each in range(2, 6))],
)
def test_incremental_answers_equal_a_clean_builds(jars, seed, steps):
    chance, options = random.Random(seed), {"class_path": ["tool.jar"]}
    builder, answers = Builder(load_settings(None, **options)), set()

    def replace_the_jar(chance):
        Path("tool.jar").write_bytes(chance.choice(jars))

    for step in range(steps):
        for change in chance.choices(
            [*[some_class] * 6, delete_a_class, replace_the_jar], k=2 if step else 8
        ):
            change(chance)
        report = (builder if seed % 2 else Builder(builder.settings)).build()
        shutil.rmtree("clean", ignore_errors=True)
        clean = build(output="clean", **options)
        assert (tree(), report.diagnostics) == (tree("clean"), clean.diagnostics), f"step {step}"
        assert report.succeeded
        answers |= {each for content in tree().values() for each in content.split(b'"')[1::2]}
    assert len(answers) > 2
