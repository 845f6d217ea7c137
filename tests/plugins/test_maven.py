"""The plugin under real Maven. Maven is slow to start, so each build checks many things."""

import json
import os
import re
import shutil
import sys
from pathlib import Path

import pytest

from macrojava.version import __version__
from tests.plugins.support import HERE, ROOT, copy, edit, files_in, mvn, run
from tests.support.jdk import write_files

BLOCK = re.compile(r"<plugin>\s*<groupId>org\.macrojava.*?</plugin>", re.S)


def test_every_pom_and_page_has_macrojavas_version():
    poms = [*ROOT.glob("plugins/pom.xml"), *ROOT.glob("plugins/*/pom.xml"), HERE / "shop/pom.xml"]
    pages = [ROOT / "README.md", ROOT / "docs/build-tools.md", ROOT / "examples/maven/pom.xml"]
    ours = r"<artifactId>macrojava-(?:maven-plugin|plugins)</artifactId>\s*(?:<!--.*-->\s*)?<version>(.*)<"
    versions = {path: set(re.findall(ours, path.read_text("utf-8"))) for path in poms + pages}
    assert versions == {path: {__version__} for path in versions}


@pytest.mark.extended
def test_the_example_builds_with_the_readmes_block(installed, tmp_path):
    project = copy(ROOT / "examples/maven", tmp_path / "example")
    block = BLOCK.search((ROOT / "README.md").read_text("utf-8"))[0]
    assert BLOCK.search((project / "pom.xml").read_text("utf-8"))[0].split() == block.split()
    assert "Tests run: 2, Failures: 0, Errors: 0, Skipped: 0" in mvn(project, "verify")


@pytest.mark.extended
def test_the_jar_carries_every_file_of_the_packages(installed):
    tracked = run("git", "ls-files", "macrojava", "stdlib_macros", cwd=ROOT).splitlines()
    for jar in ("maven/target/macrojava-maven-plugin", "gradle/target/macrojava-gradle-plugin"):
        carried = files_in(ROOT / f"plugins/{jar}-{__version__}.jar")
        assert [name for name in tracked if f"org/macrojava/python/{name}" not in carried] == []


@pytest.mark.extended
def test_a_project_of_several_modules(installed, without_python, tmp_path):
    shop = copy(HERE / "shop", tmp_path / "a shop")
    macros, orders = shop / "macros", shop / "orders"
    written = macros / "src/main/java"

    def classes():
        return {path: path.stat().st_mtime_ns for path in shop.rglob("*.class")}

    def macrojava(*words, cwd=orders):
        return run(sys.executable, "-m", "macrojava", *words, cwd=cwd)

    log = mvn(shop, "--threads=2", "verify", env=without_python)
    assert "Tests run: 3, Failures: 0, Errors: 0, Skipped: 0" in log
    assert "[WARNING]" not in log
    jar = files_in(macros / "target/macros-1.0.jar")
    shipped = {
        name: (written / name).read_bytes()
        for name in ("texts/Shout.javam", "texts/cases.py", "texts/Voice.java")
    }
    assert {name: data for name, data in jar.items() if not name.endswith(".class")} == shipped
    # A class that a macro requires is compiled once, in its own module.
    assert [path.relative_to(shop).as_posix() for path in shop.rglob("Voice.class")] == [
        "macros/target/classes/texts/Voice.class"
    ]
    assert [path.name for path in orders.glob("target/test-classes/*/*.class")] == ["OrdersTest.class"]
    coverage = (orders / "target/site/jacoco/orders/Till.java.html").read_text("utf-8")
    assert re.search(r'<span class="fc" id="L7">\s*return shout! café', coverage)
    settings = json.loads((orders / "target/macrojava/main/project.json").read_bytes())["settings"]
    assert (settings["release"], settings["charset"]) == (11, "UTF-8")

    before = classes()
    log = mvn(shop, "--offline", "verify", "-DskipTests", env=without_python)
    assert ("Compiling" in log, classes()) == (False, before), log

    # The command line needs no settings of its own, in a module or above it.
    assert '"from the POM"' in macrojava("expand", "src/main/java/orders/Till.java:7")
    assert "Till.greeting()" in macrojava("expand", "orders/src/test/java/orders/OrdersTest.java", cwd=shop)
    macrojava("compile", "-d", tmp_path / "classes")
    assert (tmp_path / "classes/orders/Receipts.class").exists()

    till = orders / "src/main/java/orders/Till.java"
    edit(
        till,
        "    public static",
        "\tvoid wrong() { String s = shout! a + unknown;\n broken!; }\n    public static",
    )
    (written / "texts/Unused.py").write_text("")
    for fork in ("false", "true"):
        log = mvn(shop, "--offline", "compile", f"-Dmaven.compiler.fork={fork}", status=1)
        places = re.findall(r"^\[ERROR\] (/.*):\[(\d+,\d+)\] (?:error: )?cannot find symbol", log, re.M)
        assert set(places) == {(str(till), "6,39"), (str(till), "7,2")}, log
        assert f"{written / 'texts/Shout.javam'}:[18,24] note: in the code that macro `Broken` quotes" in log
    assert (macros / "target/classes/texts/Unused.py").exists()

    (written / "texts/Unused.py").unlink()
    edit(till, "shout! a", "shout! 1")
    log = mvn(shop, "--offline", "compile", status=1)
    assert f"[ERROR] {till}:[6,35] " in log
    assert not (macros / "target/classes/texts/Unused.py").exists()


@pytest.mark.extended
def test_modules_with_settings_of_their_own(installed, tmp_path):
    """The library has Lombok, Latin-1 and a module descriptor. Its user has none, and takes its jar."""
    shop = copy(HERE / "shop", tmp_path / "shop")
    macros, orders = shop / "macros", shop / "orders"
    (shop / "macrojava.toml").rename(macros / "macrojava.toml")
    latin = "<properties><project.build.sourceEncoding>ISO-8859-1</project.build.sourceEncoding></properties>"
    edit(macros / "pom.xml", "</project>", f"{latin}</project>")
    (macros / "src/main/java/module-info.java").write_bytes(
        "require macro std.Strings:*;\nmodule texts { exports texts; } // é".encode("latin-1")
    )
    shutil.rmtree(orders / "src")
    source = "require macro texts.Shout:*;\nclass Uses { String a = methods! texts.Slogan, b = shout! b; }"
    write_files(orders, {"src/main/java/Uses.java": source})
    plain = "<plainJavaFor><plugin>maven-source-plugin</plugin></plainJavaFor>"
    edit(shop / "pom.xml", "<configuration>", f"<configuration>{plain}")
    mvn(shop, "package", "source:jar-no-fork")
    assert b"getText" in files_in(macros / "target/macros-1.0-sources.jar")["texts/Slogan.java"]
    assert '"Java 11: getText"' in (orders / "target/macrojava/main/java/Uses.java").read_text("utf-8")
    assert list(files_in(orders / "target/orders-1.0.jar")) == ["Uses.class"]


@pytest.mark.extended
def test_sources_and_javadoc_from_clean(installed, tmp_path):
    module = copy(HERE / "shop", tmp_path / "a shop") / "macros"
    written = module / "src/main/java"
    evaluate = "org.apache.maven.plugins:maven-help-plugin:3.5.1:evaluate"
    goals = ["javadoc:jar", "javadoc:javadoc", "source:jar", "compile", evaluate]
    mvn(module, *goals, "-Dexpression=project.compileSourceRoots", f"-Doutput={tmp_path / 'roots'}")

    assert files_in(module / "target/macros-1.0-sources.jar") == {
        path.relative_to(written).as_posix(): path.read_bytes() for path in written.rglob("*.*")
    }
    pages = files_in(module / "target/macros-1.0-javadoc.jar")
    assert b"getText" in pages["texts/Slogan.html"]
    assert b"Words for shops." in pages["texts/package-summary.html"]
    assert "texts/doc-files/guide.txt" in pages
    assert "getText" in (module / "target/reports/apidocs/texts/Slogan.html").read_text("utf-8")
    # What an IDE imports.
    roots = re.findall("<string>(.*)</string>", (tmp_path / "roots").read_text("utf-8"))
    assert [root for root in roots if "generated-sources" not in root] == [str(written)]


@pytest.mark.extended
def test_a_python_that_is_named_is_used_or_refused(installed, tmp_path):
    module = copy(HERE / "shop", tmp_path / "shop") / "macros"
    log = mvn(module, "macrojava:expand", "-Dmacrojava.python=/bin/true", status=1)
    assert "macrojava needs Python 3.11 or later, and cannot use /bin/true" in log


@pytest.mark.extended
def test_the_recipe_from_before_the_plugin_still_works(tmp_path):
    project = copy(ROOT / "examples/maven", tmp_path / "a project")
    copy(HERE / "recipe", project)
    resources = project / "contracts/src/main/resources/contracts"
    resources.mkdir(parents=True)
    (project / "contracts/src/main/java/contracts/Demand.javam").rename(resources / "Demand.javam")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    log = mvn(project, "verify", env={**os.environ, "PATH": path})
    assert "Tests run: 2, Failures: 0, Errors: 0, Skipped: 0" in log
