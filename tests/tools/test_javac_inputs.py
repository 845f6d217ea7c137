"""When `compile` may spare javac. An empty digest means that it may not."""

import time
import zipfile
from pathlib import Path

import pytest

from macrojava.pipeline.settings import Settings
from macrojava.tools.javac.inputs import inputs_digest
from tests.pipeline.project import built, save

SERVICE = "META-INF/services/javax.annotation.processing.Processor"


def jar(name, files):
    with zipfile.ZipFile(name, "w") as archive:
        for file, text in files.items():
            archive.writestr(file, text)


@pytest.fixture
def digest(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("JDK_JAVAC_OPTIONS", raising=False)
    save({"src/A.java": "", "jdk/bin/javac": "", "jdk/lib/modules": "", "lib/B.class": "", "far/C.class": ""})
    Path("lib/linked").symlink_to("../far")
    Path("far/loop").symlink_to("../lib")
    jar("first.jar", {"META-INF/MANIFEST.MF": "Class-Path: first.jar a%20se\r\n cond.jar\r\n"})
    jar("a second.jar", {})
    jar("module.jar", {})
    report, real_time = built(), time.time_ns
    monkeypatch.setattr(time, "time_ns", lambda: real_time() + 10**10)  # so that every stamp is settled

    def digest(*options, class_path=("lib", "first.jar")):
        return inputs_digest(report, Settings(), "jdk/bin/javac", Path("classes"), class_path, options)

    return digest


@pytest.mark.parametrize(
    "changed", ["lib/B.class", "far/C.class", "a second.jar", "module.jar", "jdk/lib/modules"]
)
def test_a_change_to_what_javac_can_reach_shows(digest, changed):
    options = ["-g", "--release", "17", "-Xlint:all", "--module-path=module.jar"]
    before = digest(*options)
    assert before == digest(*options)
    jar(changed, {"other": "content"})
    assert len({"", before, digest(*options)}) == 3


@pytest.mark.parametrize("option", ["@file", "-processorpath", "-Xplugin:P", "-h", "Other.java", "-J-Da=b"])
def test_an_option_that_is_not_understood_is_a_doubt(digest, option, monkeypatch):
    assert digest(option) == ""
    monkeypatch.setenv("JDK_JAVAC_OPTIONS", option)
    assert digest() == ""


def test_a_processor_is_a_doubt_unless_processing_is_off(digest):
    jar("a second.jar", {SERVICE: "P"})
    assert (digest(), bool(digest("-proc:none"))) == ("", True)


def test_a_stub_for_javac_and_a_damaged_jar_are_doubts(digest):
    save({"damaged.jar": "PK"})
    assert digest(class_path=["damaged.jar"]) == ""
    Path("jdk/lib/modules").unlink()
    assert digest() == ""


def test_a_file_that_may_change_again_within_the_tick_is_a_doubt(digest, monkeypatch):
    monkeypatch.setattr(time, "time_ns", lambda: Path("module.jar").stat().st_ctime_ns)
    assert digest(class_path=["module.jar"]) == ""
