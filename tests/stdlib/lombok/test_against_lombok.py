"""The same sources, compiled once through Lombok and once through macrojava, must be indistinguishable."""

import os
import subprocess
from pathlib import Path

import pytest

from tests.stdlib.lombok.random_classes import random_files
from tests.support.jdk import write_files

pytestmark = pytest.mark.extended

LOMBOK = "org.projectlombok:lombok:1.18.48"
HERE = Path(__file__).parent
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


@pytest.fixture(scope="module")
def through_lombok(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lombok")
    run("mvn", "-q", "-B", "dependency:copy", f"-Dartifact={LOMBOK}", f"-DoutputDirectory={folder}")
    (jar,) = folder.glob("*.jar")
    return lambda sources, classes: compiled(sources, classes, "-cp", jar, "-processorpath", jar)


@pytest.fixture
def compare(through_lombok, build, tmp_path):
    def observed(classes):
        same_identity_hashes = ["-XX:+UnlockExperimentalVMOptions", "-XX:hashCode=2"]
        path = f"{tmp_path / 'probe'}{os.pathsep}{classes}"
        text = run("java", "-ea", *same_identity_hashes, "-cp", path, "Probe", classes)
        return {
            lines[0]: lines[1:] for each in f"\n{text}".split("\n== ")[1:] if (lines := each.splitlines())
        }

    def compare(sources, at_least, **options):
        run("javac", "-d", tmp_path / "probe", HERE / "Probe.java")
        theirs = observed(through_lombok(sources, tmp_path / "theirs"))
        ours = observed(compiled(build(sources, **options), tmp_path / "ours", "-Xlint:all", "-Werror"))
        assert list(ours) == list(theirs)
        assert len(theirs) >= at_least
        for name in theirs:
            assert ours[name] == theirs[name], name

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


def test_the_quick_cases_expect_what_lombok_gives(through_lombok, tmp_path):
    cases = HERE / "cases/unchanged"
    classes = through_lombok(cases, tmp_path / "classes")
    expected = {each.stem: each.read_text() for each in cases.glob("*.stdout")}
    assert expected
    assert {name: run("java", "-cp", classes, name) for name in expected} == expected
