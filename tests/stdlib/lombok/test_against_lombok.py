"""The same sources, compiled once through Lombok and once through macrojava, must be indistinguishable."""

import difflib
import os
import re
import subprocess
from pathlib import Path

import pytest

import macrojava
from stdlib_macros.std.lombok.model import libraries
from stdlib_macros.std.lombok.requests import catalogue, keys
from tests.stdlib.lombok.random_classes import random_files
from tests.stdlib.lombok.test_refusals import refused_sources
from tests.support.jdk import write_files

pytestmark = pytest.mark.extended

HERE = Path(__file__).parent
STRICT = ("-Xlint:all", "-Werror")
PLURALS = """
    aliases analyses archives axesOfCharts bases bonuses boxes buses buzzes caches children cookies crises
    curves databases days diagnoses dishes entries grandChildren halves heroes hypotheses ids IDs indexes
    indices ITEMS leaves autumnLeaves lice matrices men mice myMice minutiae moves movies objectives
    octopodes pickaxes prognoses quizzes renews saves sexes shoes slices statuses synopses taxes testes
    ties URLs vertices women zombies my_axes CHILDREN testCases
"""


def run(*command):
    done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def compiled(sources, classes, *options):
    files = sorted(sources.rglob("*.java"))
    run("javac", "-encoding", "UTF-8", "-parameters", "-d", classes, *options, *files)
    return classes


def delomboked(jars, sources):
    """Its status is not checked: it fails for annotations that it has written and cannot find."""
    folder = sources.with_name("delomboked")
    subprocess.run(["java", "-jar", jars[0], "delombok", sources, "-d", folder], capture_output=True)
    return folder


@pytest.fixture(scope="module")
def jars(tmp_path_factory):
    """Lombok's jar, and a class path of the other libraries."""
    folder = tmp_path_factory.mktemp("jars")
    pom = HERE / "libraries.xml"
    run("mvn", "-q", "-B", "-f", pom, "dependency:copy-dependencies", f"-DoutputDirectory={folder}")
    (lombok,) = folder.glob("lombok-*.jar")
    return lombok, os.pathsep.join(str(each) for each in sorted(folder.glob("*.jar")) if each != lombok)


@pytest.fixture(scope="module")
def judge(jars, tmp_path_factory):
    """Runs a main class of `judges`, or of the folder or jar that is given."""
    classes = compiled(HERE / "judges", tmp_path_factory.mktemp("judges"), "-cp", jars[1], *STRICT)
    same_identity_hashes = ["-XX:+UnlockExperimentalVMOptions", "-XX:hashCode=2"]

    def judge(path, *command):
        paths = os.pathsep.join(map(str, [classes, path, jars[1]]))
        return run("java", "-ea", *same_identity_hashes, "-cp", paths, *command)

    return judge


@pytest.fixture
def through_lombok(jars, tmp_path):
    path = os.pathsep.join(map(str, jars))
    with_lombok = ("-cp", path, "-processorpath", jars[0])
    return lambda sources, *options: compiled(sources, tmp_path / "theirs", *with_lombok, *options)


@pytest.fixture
def through_macrojava(jars, build, tmp_path):
    def through_macrojava(sources, **options):
        return compiled(build(sources, **options), tmp_path / "ours", "-cp", jars[1], *STRICT)

    return through_macrojava


@pytest.fixture
def compare(through_lombok, through_macrojava, judge, jars):
    def observed(classes, *more):
        text = judge(os.pathsep.join(map(str, [classes, *more])), "Probe", classes)
        return {
            lines[0]: lines[1:] for each in f"\n{text}".split("\n== ")[1:] if (lines := each.splitlines())
        }

    def compare(sources, at_least, **options):
        theirs, ours = (
            observed(through_lombok(sources), jars[0]),
            observed(through_macrojava(sources, **options)),
        )
        assert list(ours) == list(theirs)
        assert len(theirs) >= at_least
        differences = (
            difflib.unified_diff(theirs[name], ours[name], name, n=0, lineterm="") for name in theirs
        )
        assert not (found := "\n".join(line for lines in differences for line in lines)), found

    return compare


@pytest.mark.parametrize("layout", ["lines", "pretty"])
def test_the_corpus_has_the_same_signatures_and_behaviour(compare, layout):
    compare(HERE / "corpus", at_least=150, layout=layout)


def test_random_combinations_have_the_same_signatures_and_behaviour(compare, tmp_path):
    compare(write_files(tmp_path / "src", random_files(seed=1, files=10, classes=30)), at_least=300)


def test_singulars_are_the_same(compare, tmp_path):
    words = PLURALS.split()
    classes = (f"@Builder class C{n} {{ @Singular List<String> {word}; }}" for n, word in enumerate(words))
    source = "import java.util.*; import lombok.*;\n" + "\n".join(classes)
    compare(write_files(tmp_path / "src", {"Plurals.java": source}), at_least=2 * len(words))


@pytest.mark.parametrize(("folder", "release"), [("unchanged", "17"), ("java8", "8")])
def test_the_quick_cases_expect_what_lombok_gives(through_lombok, folder, release):
    cases = HERE / "cases" / folder
    classes = through_lombok(cases, "--release", release)
    expected = {each.stem: each.read_text() for each in cases.glob("*.stdout")}
    assert expected
    assert {name: run("java", "-cp", classes, name) for name in expected} == expected


def test_classes_that_use_jackson_guava_and_flogger_are_the_same(compare):
    compare(HERE / "with_libraries", at_least=25)


@pytest.mark.parametrize("layout", ["lines", "pretty"])
def test_delegates_and_extension_methods_are_the_same(compare, layout):
    compare(HERE / "with_types", at_least=25, layout=layout)


def test_jacksonized_classes_round_trip_through_jackson_2_and_3(through_macrojava, judge):
    classes = through_macrojava(HERE / "with_libraries")
    assert judge(classes, "jackson.Orders").splitlines() == [
        "{'item_count':1,'lines':[{'sku':'s','quantity':2}],'id':'a'}",
        "{'tricks':3,'name':'rex'}",
        "{'lives':9}",
        "{'value':[1]}",
        "{'extras':{'any':1}}",
        "{'size':1,'label':'x','usual':2}",
    ]
    assert judge(classes, "jackson3.Tickets") == '{"no":7,"seat-row":"A"}\n'


def test_the_marks_that_lombok_config_asks_for_are_the_same(compare, tmp_path):
    settings = [
        *(f"checkerframework = {each}" for each in ("true", "2.5", "3.2", "3.100")),
        *(f"lombok.addNullAnnotations = {each}" for each in ("jspecify", "checkerframework")),
        *(f"lombok.addNullAnnotations = CUSTOM:{each}" for each in ("a.Never:a.Maybe", "TYPE_USE:a.Sure")),
    ]
    kept = "package a; import java.lang.annotation.*; @Retention(RetentionPolicy.RUNTIME)"
    files = {
        "a/Sure.java": f"{kept} @Target(ElementType.TYPE_USE) public @interface Sure {{}}",
        "a/Never.java": f"{kept} public @interface Never {{}}",
        "a/Maybe.java": f"{kept} public @interface Maybe {{}}",
    }
    for number, setting in enumerate(settings):
        files[f"p{number}/lombok.config"] = setting
        files[f"p{number}/Everything.java"] = f"package p{number}; {(HERE / 'Everything.java').read_text()}"
    compare(write_files(tmp_path / "src", files), at_least=15 * len(settings))


def test_each_null_library_has_the_annotations_that_delombok_writes(jars, build, tmp_path):
    source = "@lombok.ToString @lombok.EqualsAndHashCode class A%d {}"
    files = {f"{name}/A{n}.java": source % n for n, name in enumerate(keys.NULL_LIBRARIES)}
    settings = {
        f"{name}/lombok.config": f"lombok.addNullAnnotations = {name}" for name in keys.NULL_LIBRARIES
    }
    sources = write_files(tmp_path / "src", files | settings)
    theirs, ours = delomboked(jars, sources), build(sources)
    for name in files:
        expected, found = (
            set(re.findall(r"@(?!java\.|lombok)\w+\.[\w.]+", (each / name).read_text()))
            for each in (theirs, ours)
        )
        assert len(expected) == 2
        assert found == expected


def test_javadoc_goes_where_delombok_puts_it(jars, build, tmp_path):
    def comments(folder):
        """By the declaration's last name. The text for `@With` is our own, and constructors get none."""
        found = re.findall(
            r"^ */\*\*(.*?)\*/[^;{]*?(\w+)(?:;|\([^)]*\) \{)", folder.joinpath(name).read_text(), re.S | re.M
        )
        texts = ((declared, " ".join(text.replace("*", "").split())) for text, declared in found)
        return sorted(
            each
            for each in texts
            if each[0] not in ("withName", "Documented") and each[1] != "@return {@code this}."
        )

    name = "Documented.java"
    sources = write_files(tmp_path / "src", {name: (HERE / "cases/pretty" / name).read_text()})
    expected = comments(delomboked(jars, sources))
    assert len(expected) > 12
    assert comments(build(sources, layout="pretty")) == expected


def test_each_flag_usage_key_flags_what_it_flags_in_lombok(jars, tmp_path):
    files = {"lombok.config": "lombok.jacksonized.jacksonVersion += 2"}
    for flag in catalogue.FLAGS:
        package = f"{flag.replace('.', '_')}_"
        files[f"{package}/lombok.config"] = f"lombok.{flag}.flagUsage = warning"
        source = (HERE / "Flagged.java").read_text()
        if flag not in ("delegate", "extensionMethod", "experimental"):  # asking for types takes time
            source = re.sub(".*(Delegate|ExtensionMethod).*", "", source)
        files[f"{package}/Flagged.java"] = f"package {package}; {source}"
    sources = write_files(tmp_path / "src", files)
    command = [
        "javac",
        "-Xmaxwarns",
        "1000",
        "-d",
        tmp_path / "classes",
        "-cp",
        os.pathsep.join(map(str, jars)),
    ]
    done = subprocess.run(
        [*command, "-processorpath", jars[0], *sources.rglob("*.java")], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    theirs = {
        (package, int(line))
        for package, line in re.findall(r"(\w+).Flagged.java:(\d+): .* is flagged", done.stderr)
    }
    warnings = macrojava.build(sources, tmp_path / "out", requires=["std.Lombok:*"]).warnings
    assert len(theirs) > 40
    ours = {(Path(each.location.path).parent.name, each.location.line) for each in warnings}
    assert ours == theirs | {("superBuilder_", 23), ("superBuilder_", 24)}  # Lombok forgets this key


def test_jacoco_skips_what_it_skips_under_lombok(through_lombok, through_macrojava, judge, tmp_path):
    marked = """import lombok.*;
        @Generated class Whole { int f() { return 1; } }
        interface Partly { @Generated default int f() { return 1; } @SneakyThrows default void g() { f(); } }
        class Lazy { @Getter(lazy = true) private final String text = "a".trim(); }"""
    files = {"Everything.java": (HERE / "Everything.java").read_text(), "Marked.java": marked}
    sources = write_files(
        tmp_path / "src", {**files, "lombok.config": "lombok.addLombokGeneratedAnnotation=true"}
    )
    theirs, ours = (
        sorted(judge(classes, "Coverage", classes).split())
        for classes in (through_lombok(sources), through_macrojava(sources))
    )
    assert ours == theirs
    assert "Everything$Methods.add" in ours
    assert not [each for each in ours if each.startswith("Everything$Bean")]


def test_other_libraries_annotations_are_those_that_lombok_lists(jars, judge):
    theirs = {}
    for line in judge(jars[0], "Lists").splitlines():
        theirs.setdefault(line.split()[0].removesuffix("_ANNOTATIONS"), set()).add(line.split()[1])
    ours = {
        "NONNULL": {*libraries.NON_NULL, "lombok.NonNull"},
        "BASE_COPYABLE": {*libraries.COPYABLE, "lombok.NonNull"},
        "JACKSON_COPY_TO_GETTER": libraries.JACKSON_ON_GETTERS,
        "JACKSON_COPY_TO_SETTER": libraries.JACKSON_ON_SETTERS,
        "JACKSON_COPY_TO_BUILDER_SINGULAR_SETTER": libraries.JACKSON_ON_ADDERS,
        "JACKSON_COPY_TO_BUILDER": libraries.JACKSON_ON_BUILDERS,
    }
    assert ours == {name: theirs[name] for name in ours}


def test_every_key_of_lomboks_is_known(jars):
    listed = re.findall(r"## Key : (\S+)", run("java", "-jar", jars[0], "config", "-g", "--verbose"))
    assert sorted([*keys.KEYS, *keys.WITHOUT_EFFECT]) == sorted(listed)


def test_what_is_refused_does_not_compile_through_lombok_either(jars, judge, tmp_path):
    accepted = {"Accepted.java": "@lombok.Getter class A { int a = getA(); }"}
    sources = write_files(tmp_path, refused_sources() | accepted)
    assert judge(jars[0], "Verdicts", *sorted(sources.glob("*.java"))).split() == ["Accepted.java"]
