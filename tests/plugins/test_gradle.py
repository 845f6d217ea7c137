"""The plugin in whole builds of the Gradle on PATH, and with the classes of Gradle 8."""

import os
from pathlib import Path

import pytest

from macrojava.version import __version__
from tests.plugins.support import HERE, ROOT, copy, edit, files_in, mvn, run

pytestmark = pytest.mark.extended


@pytest.fixture(scope="module")
def repository(installed, tmp_path_factory):
    """Maven's local repository, which has the plugin, and from which Gradle is to take a Python."""
    folder = tmp_path_factory.mktemp("repository")
    evaluate = "org.apache.maven.plugins:maven-help-plugin:3.5.1:evaluate"
    get = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:get"
    python = "-Dartifact=org.bytedeco:cpython:3.14.3-1.5.13:jar:linux-x86_64"
    where = ["-Dexpression=settings.localRepository", f"-Doutput={folder / 'path'}"]
    mvn(folder, get, python)
    mvn(folder, evaluate, *where)
    return Path((folder / "path").read_text("utf-8"))


def test_a_copy_of_a_project_takes_its_expansions_from_the_build_cache(repository, without_python, tmp_path):
    def gradle(project, *words, status=0):
        places = [f"-DlocalRepository={repository}", f"-DsharedCache={tmp_path / 'cache'}"]
        options = [
            "--no-daemon",
            "--build-cache",
            "--console=plain",
            f"--gradle-user-home={tmp_path / 'home'}",
        ]
        return run("gradle", *options, *places, *words, cwd=project, env=without_python, status=status)

    shop = copy(HERE / "shop", tmp_path / "a shop")
    log = gradle(shop, "greet", ":macros:javadoc")
    assert "CAFÉ! from the settings file from the script Order(item=null)" in log
    assert {"texts/Shout.javam", "texts/cases.py", "texts/Voice.java"} < files_in(
        shop / "macros/build/libs/macros.jar"
    ).keys()
    assert [path.name for path in shop.glob("orders/build/classes/java/test/*/*.class")] == ["Greeting.class"]
    assert "getText" in (shop / "macros/build/docs/javadoc/texts/Slogan.html").read_text("utf-8")

    other = copy(HERE / "shop", tmp_path / "further/down/another")
    log = gradle(other, "greet")
    for task in (":macros:expandMacros", ":orders:expandMacros", ":orders:expandTestMacros"):
        assert f"{task} FROM-CACHE" in log
    assert "CAFÉ! from the settings file" in log

    # Only a helper changes, so no class of the library does.
    edit(other / "macros/src/main/java/texts/cases.py", "word.upper()", "word.title()")
    assert "Café! from the settings file" in gradle(other, "greet")

    (other / "secret.txt").write_text("text")
    (other / "macros/src/main/java/Reader.java").write_text(
        'require macro std.Embed:*;\nclass Reader { String text = embed!("../../../../secret.txt"); }'
    )
    assert 'macrojava { reads("../secret.txt") }' in gradle(other, "greet", status=1)


def test_gradle_8_applies_the_plugin_and_runs_its_task(repository, tmp_path):
    shop = copy(HERE / "shop", tmp_path / "shop")
    listed = tmp_path / "class-path"
    goal = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath"
    mvn(tmp_path, "--file", HERE / "gradle-8.xml", goal, f"-Dmdep.outputFile={listed}")
    plugin = ROOT / f"plugins/gradle/target/macrojava-gradle-plugin-{__version__}.jar"
    class_path = os.pathsep.join([str(tmp_path), str(plugin), listed.read_text("utf-8")])
    lint = ["-Xlint:all,-path", "-Werror", "-proc:none"]
    run("javac", *lint, "-cp", class_path, "-d", tmp_path, HERE / "OnGradle8.java", cwd=tmp_path)
    opens = "--add-opens=java.base/java.lang=ALL-UNNAMED"
    printed = run("java", opens, "-cp", class_path, "OnGradle8", shop, tmp_path / "home", cwd=tmp_path)

    said = dict(line.split(" ", 1) for line in printed.splitlines() if " " in line)
    assert "release=11" in said["settings"]
    assert "orders/build/macrojava/main/java/orders/Till.java" in said["compiles"]
    assert "src/main" not in said["compiles"]
    assert "task ':orders:expandMacros'" in said["after"]
    assert "macros/src/main/java/texts/Shout.javam" in said["sources"]
    assert "build/macrojava" not in said["sources"]
    assert 'Voice.loud("CAFÉ")' in (shop / "orders/build/macrojava/main/java/orders/Till.java").read_text(
        "utf-8"
    )
