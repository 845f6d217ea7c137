from pathlib import Path

import pytest

from macrojava import MacroError

LOGGING = "package a.b; @lombok.extern.java.Log class A {}"


def logger(output):
    return (output / "a/b/A.java").read_text().partition(" = ")[0].split()[-1]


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


def test_a_new_or_changed_file_is_noticed(build):
    assert logger(build({"src/a/b/A.java": LOGGING})) == "log"
    assert logger(build({"lombok.config": "lombok.log.fieldName = first"})) == "first"
    assert logger(build({"lombok.config": "lombok.log.fieldName = second"})) == "second"


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        (
            "lombok.fieldDefaults.defaultPrivate = true",
            "`lombok.fieldDefaults.defaultPrivate = true` is not supported",
        ),
        ("lombok.log.feildName = x", "the key `lombok.log.feildName` is not supported"),
        ("lombok.log.fieldName = a; int b", "must be a Java name"),
        ("lombok.accessors.chain = yes", "must be one of true, false"),
        ("lombok.accessors.prefix = m", "is set with `+=` and `-=`"),
        ("lombok.accessors.chain += true", "is set with `=`"),
        ("lombok.accessors.chain", "expected `key = value`"),
        ("import absent.config", "there is no file `absent.config`"),
    ],
)
def test_a_bad_line_is_refused_at_its_place(build, line, complaint):
    with pytest.raises(MacroError) as failure:
        build({"src/a/b/A.java": LOGGING, "src/lombok.config": f"# first\n  {line}\n"})
    (diagnostic,) = failure.value.diagnostics
    path, number, column, *_ = diagnostic.location
    assert (Path(path).name, number, column) == ("lombok.config", 2, 3)
    assert complaint in diagnostic.message


def test_a_file_that_only_mentions_lombok_reads_no_settings(build):
    text = "class A {} // no lombok here\r\n"
    assert (build({"src/A.java": text, "src/lombok.config": "bad"}) / "A.java").read_bytes() == text.encode()


def test_singulars_can_be_made_explicit(build):
    source = "@lombok.Builder class A { @lombok.Singular java.util.List<String> tags; }"
    with pytest.raises(MacroError, match="needs the singular name"):
        build({"src/A.java": source, "src/lombok.config": "lombok.singular.auto = false"})
