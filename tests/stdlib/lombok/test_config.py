import zipfile
from pathlib import Path

import pytest

import macrojava
from macrojava import MacroError
from tests.support.jdk import write_files

LOGGING = "package a.b; @lombok.extern.java.Log class A {}"


def logger(output):
    return (output / "a/b/A.java").read_text("utf-8").partition(" = ")[0].split()[-1]


@pytest.mark.parametrize(
    ("files", "name"),
    [
        ({"lombok.config": "lombok.log.fieldName = far"}, "far"),
        (
            {
                "lombok.config": "lombok.log.fieldName = far",
                "src/a/lombok.config": "lombok.log.fieldname=near",
            },
            "near",
        ),
        (
            {
                "lombok.config": "lombok.log.fieldName = far",
                "src/lombok.config": "clear lombok.log.fieldName",
            },
            "log",
        ),
        ({"lombok.config": "not even a setting", "src/lombok.config": "config.stopBubbling = true"}, "log"),
        ({"src/a/b/c/lombok.config": "lombok.log.fieldName = below"}, "log"),
        ({"src/lombok.config": "\ufeff# comment\r\n\r\n  lombok.log.fieldName = LOG \r\n"}, "LOG"),
        *(
            ({"src/lombok.config": f"{mark}lombok.log.fieldName\u00a0= é\r\n".encode(charset)}, "é")
            for charset in ("utf-8", "utf-16-le", "utf-16-be")
            for mark in ("", "\ufeff", "\ufeff# joined\n\ufeff")
        ),
        ({"src/lombok.config": "lombok.log.fieldName = wide".encode("utf-32")}, "wide"),
        ({"src/lombok.config": "import ../x", "x": "import src/lombok.config\nlombok.log.fieldName=x"}, "x"),
        (
            {"src/lombok.config": "lombok.addLombokGeneratedAnnotation=true\nlombok.val.flagUsage=error"},
            "log",
        ),
        (
            {
                "lombok.config": "lombok.singular.useGuava=true",
                "src/lombok.config": "lombok.singular.useGuava=false",
            },
            "log",
        ),
    ],
)
def test_the_nearest_setting_wins(build, files, name):
    assert logger(build({"src/a/b/A.java": LOGGING, **files})) == name


def test_an_import_can_name_an_archive_and_a_variable(build, tmp_path, monkeypatch):
    with zipfile.ZipFile(tmp_path / "rules.jar", "w") as archive:
        archive.writestr("lombok.config", "import more/log.config")
        archive.writestr("more/log.config", "lombok.log.fieldName = packed")
    monkeypatch.setenv("RULES", str(tmp_path))
    for written in ("../rules.jar", "<RULES>/rules.jar!more/log.config"):
        assert (
            logger(build({"src/a/b/A.java": LOGGING, "src/lombok.config": f"import {written}"})) == "packed"
        )


def test_flagged_features_are_warned_of_and_still_work(tmp_path):
    settings = {
        "val": "error",
        "log": "WARNING",
        "experimental": "warning",
        "onX": "warning",
        "data": "allow",
    }
    source = """import lombok.*; import lombok.experimental.*;
        @Data @lombok.extern.java.Log
        @Accessors(fluent = true) class A {
            @Getter(onMethod_ = @Deprecated) int a;
            void f() { val b = a(); }
        }"""
    config = "\n".join(f"lombok.{key}.flagUsage = {value}" for key, value in settings.items())
    sources = write_files(tmp_path / "src", {"A.java": source, "lombok.config": config})
    warnings = macrojava.build(sources, tmp_path / "out", requires=["std.Lombok:*"]).warnings
    assert sorted((each.location.line, each.message) for each in warnings) == [
        (2, "`@Log` is flagged by `lombok.log.flagUsage = warning`"),
        (3, "`@Accessors` is flagged by `lombok.experimental.flagUsage = warning`"),
        (4, "`onMethod` is flagged by `lombok.onX.flagUsage = warning`"),
        (5, "`val` is flagged by `lombok.val.flagUsage = error`"),
    ]


def test_a_new_or_changed_file_is_noticed(build):
    assert logger(build({"src/a/b/A.java": LOGGING})) == "log"
    assert logger(build({"lombok.config": "lombok.log.fieldName = first"})) == "first"
    assert logger(build({"lombok.config": "lombok.log.fieldName = second"})) == "second"


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("lombok.log.feildName = x", "no key `lombok.log.feildName`; did you mean `lombok.log.fieldName`?"),
        ("lombok.log.fieldName = a; int b", "must be a Java name"),
        ("lombok.accessors.chain = yes", "must be one of true, false"),
        ("lombok.accessors.prefix = m", "is set with `+=` and `-=`"),
        ("lombok.accessors.chain += true", "is set with `=`"),
        ("lombok.accessors.chain", "expected `key = value`"),
        ("import absent.config", "there is no file `absent.config`"),
    ],
)
def test_a_bad_line_is_warned_of_once_and_the_others_hold(tmp_path, line, complaint):
    config = f"lombok.log.fieldName = kept\n  {line}\n"
    files = {"a/b/A.java": LOGGING, "B.java": "@lombok.Data class B {}", "lombok.config": config}
    result = macrojava.build(
        write_files(tmp_path / "src", files), tmp_path / "out", requires=["std.Lombok:*"]
    )
    assert logger(tmp_path / "out") == "kept"
    (diagnostic,) = result.warnings
    path, number, column, *_ = diagnostic.location
    assert (Path(path).name, number, column) == ("lombok.config", 2, 3)
    assert complaint in diagnostic.message


def test_a_file_that_only_mentions_lombok_is_not_told_of_bad_settings(build):
    text = "class A {} // no lombok here\r\n"
    assert (build({"src/A.java": text, "src/lombok.config": "bad"}) / "A.java").read_bytes() == text.encode()


def test_field_defaults_reach_files_that_never_mention_lombok(build):
    def output(files):
        return (build(files) / "A.java").read_text()

    plain = "class A { int a = 1; void f() { new Object() { int b = 2; }; } }"
    assert output({"src/A.java": plain}) == plain
    private = plain.replace("int", "private int")
    assert output({"lombok.config": "lombok.fieldDefaults.defaultPrivate = true"}) == private
    assert output({"src/lombok.config": "lombok.fieldDefaults.defaultPrivate = false"}) == plain


def test_singulars_can_be_made_explicit(build):
    source = "@lombok.Builder class A { @lombok.Singular java.util.List<String> tags; }"
    with pytest.raises(MacroError, match="needs the singular name"):
        build({"src/A.java": source, "src/lombok.config": "lombok.singular.auto = false"})
