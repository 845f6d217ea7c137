"""The files that build tools exchange with macrojava, and Maven modules on the command line."""

import json
import os
import zipfile
from pathlib import Path

import pytest

from macrojava.tools.cli import main
from tests.pipeline.project import adder, macro, read, save, user

PARENT = """<project xmlns="http://maven.apache.org/POM/4.0.0">
  <artifactId>parent</artifactId><packaging>pom</packaging>
  <modules><module>lib</module><module>app</module></modules>
  <properties><java>11</java><maven.compiler.release>${java}</maven.compiler.release></properties>
  <build><plugins><plugin>
    <artifactId>macrojava-maven-plugin</artifactId>
    <configuration><defines><WHO>pom</WHO></defines></configuration>
  </plugin></plugins></build>
</project>"""
MODULE = "<project><parent/><artifactId>%s</artifactId><dependencies>%s</dependencies></project>"
DEPENDENCY = "<dependency><artifactId>%s</artifactId></dependency>"
DEFINES = macro("return literal(' '.join(f'{k}={v}' for k, v in sorted(ctx.defines.items())))")
MAVEN = {
    "pom.xml": PARENT,
    "macrojava.toml": "define = { WHO = 'toml', WHERE = 'toml' }",
    "lib/pom.xml": MODULE % ("lib", ""),
    "lib/src/main/java/m/Value.javam": DEFINES,
    "app/pom.xml": MODULE % ("app", DEPENDENCY % "lib"),
    "app/src/main/java/A.java": user("A"),
    "app/src/main/java/m/Own.javam": macro("return '7'", "Own"),
    "app/src/test/java/T.java": user("T", "m.Own", "own!"),
}


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def described(**settings):
    return json.dumps({"version": 1, "settings": settings})


def result(*words, status=0):
    assert main(["build", "--result", "result.json", *words]) == status
    return json.loads(read("result.json"))


def test_a_result_tells_where_each_output_came_from_and_what_was_read():
    reads = "try:\n    ctx.read('../missing.txt')\nexcept FileNotFoundError:\n    pass\n"
    with zipfile.ZipFile("l.jar", "w") as jar:
        jar.writestr("l/Lent.java", "package l; public class Lent {}")
    save(
        {
            "src/A.java": user("A"),
            "src/m/Value.javam": macro(reads + adder("Made"), header="require m.Own; require l.Lent;"),
            "src/m/Own.java": "package m; require m.Deeper; public class Own {}",
            "src/m/Deeper.java": "package m; class Deeper {}",
        }
    )
    found = result("--library", "l.jar")
    assert (found["version"], found["succeeded"], found["diagnostics"]) == (1, True, [])
    outputs = {each.pop("name"): each for each in found["outputs"]}
    assert sorted(outputs) == found["written"]
    assert json.loads(read(outputs["A.java"]["map"]))["version"] == 1
    assert outputs["Made.java"] == {"source": "src/A.java", "library": False, "map": None, "call": [3, 16]}
    assert outputs["l/Lent.java"] == {
        "source": "l.jar!/l/Lent.java",
        "library": True,
        "map": None,
        "call": None,
    }
    assert found["required"] == ["m/Deeper.java", "m/Own.java"]
    assert {"l.jar", "src/../missing.txt", "src/A.java", "src/m/Value.javam"} <= set(found["read"])

    save({"src/A.java": user("A", call="value! +")})
    found = result("--library", "l.jar", status=1)
    assert (found["succeeded"], found["written"], "A.java" in found["removed"]) == (False, [], True)
    assert [(each["path"], each["line"]) for each in found["diagnostics"]] == [("src/A.java", 3)]


@pytest.mark.parametrize("name", ["src/A.java", "macrojava.toml"])
def test_a_result_never_overwrites_an_input(name):
    save(files := {"src/A.java": "class A {}", "macrojava.toml": "jobs = 1"})
    assert main(["build", "--result", name]) == 2
    assert read(name) == files[name]


def test_flags_override_a_description_which_overrides_the_settings_file():
    settings = {"source": ["java"], "output": "out", "library": ["two"], "define": {"B": 2, "C": 2}}
    save(
        {
            "other.toml": "source = 'none'\nlibrary = 'one'\ndefine = { A = 1, B = 1, C = 1 }",
            "p.json": json.dumps({"version": 1, "config": "other.toml", "settings": settings}),
            "one/m/Value.javam": DEFINES,
            "two/m/Own.javam": macro("return '7'", "Own"),
            "java/A.java": user("A", "m.*", "value! + own!"),
        }
    )
    assert main(["build", "--project", "p.json", "-DC=3"]) == 0
    assert '"A=1 B=2 C=3" + 7' in read("out/A.java")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("[", "p.json: error: this is not a description"),
        ('{"version": 2}', "p.json: error: a newer macrojava wrote"),
        (described(sorce=[]), "unknown setting `sorce`; did you mean `source`?"),
        (described(release="x"), "`release` must be"),
    ],
)
def test_a_wrong_description_is_wrong_usage(content, message, capsys):
    save({"p.json": content})
    assert main(["build", "--project", "p.json"]) == 2
    assert message in capsys.readouterr().err


def test_before_its_first_build_a_maven_module_is_known_by_its_pom(capsys, monkeypatch):
    save(MAVEN)
    assert main(["expand", "app/src/test/java/T.java:3"]) == 0
    assert "7" in capsys.readouterr().out
    monkeypatch.chdir("app")
    assert main(["build"]) == 0
    assert '"WHERE=toml WHO=pom"' in read("target/macrojava/main/work/A.java")
    assert capsys.readouterr().err == ""


def test_the_class_path_is_that_of_mavens_last_build(capsys, monkeypatch):
    save({**MAVEN, "app/pom.xml": MODULE % ("app", DEPENDENCY % "remote")})
    monkeypatch.chdir("app")
    assert main(["check"]) == 1
    assert "Maven has not built this module" in capsys.readouterr().err

    description = described(source=["src/main/java"], library=["gone.jar", "../lib/src/main/java"])
    save({"target/macrojava/main/project.json": description, "target/macrojava/main/result.json": ""})
    assert (main(["check"]), capsys.readouterr().err) == (0, "")
    os.utime("target/macrojava/main/result.json", (0, 0))
    assert main(["check"]) == 0
    assert "a POM has changed" in capsys.readouterr().err


@pytest.mark.parametrize(
    "pom", [PARENT, "<project/>", "<project", '<?xml version="1.0" encoding="nope"?><project/>']
)
def test_a_pom_without_the_plugin_or_without_sources_changes_nothing(pom):
    save({"pom.xml": pom, "src/A.java": "class A {}"})
    assert main(["build"]) == 0
    assert Path("generated/A.java").exists()
