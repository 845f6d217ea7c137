import os
from pathlib import Path

import pytest

from macrojava.pipeline.settings import UsageError
from tests.pipeline.project import build, built, read, said, save, tree

CLASS = "class A {}\n"


def test_the_output_mirrors_the_java_files_of_all_roots():
    save(dict.fromkeys(["a/p q/É.java", "b/p q/B.java", "a/notes.txt", "a/.git/C.java", "a/.#A.java"], CLASS))
    built(sources=["a", "b", "./a", str(Path("a").resolve())])
    assert tree() == {"p q/É.java": CLASS.encode(), "p q/B.java": CLASS.encode()}


def test_a_name_in_two_roots_is_an_error_that_names_both():
    save({"a/A.java": CLASS, "a/B.java": CLASS, "b/Other.java": CLASS})
    built(sources=["a", "b"])
    save({"b/A.java": CLASS})
    assert said(build(sources=["a", "b"])) == (
        "b/A.java: error: two source roots have a file named `A.java`\na/A.java: note: the other one is here"
    )
    assert set(tree()) == {"B.java", "Other.java"}


def test_a_root_inside_another_is_built_once():
    save({"src/A.java": CLASS, "src/test/B.java": CLASS})
    built(sources=["src", "src/test"])
    assert set(tree()) == {"A.java", "B.java"}


def test_links_are_followed_without_looping():
    save({"src/a/A.java": CLASS, "shared/B.java": CLASS})
    links = {"src/b": "../shared", "src/a/up": "..", "src/C.java": "../shared/B.java", "shared/self": "self"}
    for link, target in {**links, "shared/back": "../src", "src/out": "../generated"}.items():
        Path(link).symlink_to(target)
    built()
    built()
    assert set(tree()) == {"a/A.java", "b/B.java", "C.java"}


def test_a_source_that_is_no_file_is_an_error_and_the_rest_is_built():
    save({"src/A.java": CLASS})
    Path("src/Gone.java").symlink_to("nowhere")
    os.mkfifo("src/Pipe.java")
    assert build().failed == ["Gone.java", "Pipe.java"]
    assert set(tree()) == {"A.java"}


def test_a_source_that_links_into_the_output_is_never_touched():
    save({"generated/A.java": CLASS, "src/B.java": CLASS})
    Path("src/A.java").symlink_to("../generated/A.java")
    assert "link into the output folder" in said(build())
    Path("src/A.java").unlink()
    built()
    assert read("generated/A.java") == CLASS


def test_an_output_folder_inside_a_root_is_skipped():
    save({"A.java": CLASS})
    built(sources=".")
    built(sources=".")
    assert set(tree()) == {"A.java"}


@pytest.mark.parametrize("output", ["src", "src/", "src/../src", "link", ".", "lib"])
def test_an_output_folder_that_is_or_holds_an_input_is_refused(output):
    save({"src/A.java": CLASS, "lib/L.java": CLASS})
    Path("link").symlink_to("src")
    with pytest.raises(UsageError, match=r"the output folder .* (is|holds) the"):
        build(output=output, libraries=["lib"])
    assert not list(Path().rglob(".macrojava"))


def test_named_files_and_folders_are_built_and_other_output_stays():
    save(dict.fromkeys(["src/A.java", "src/B.java", "src/p/C.java", "src/pp/D.java"], CLASS))
    built("src/A.java")
    assert set(tree()) == {"A.java"}
    built(Path("src/p").resolve(), defines={"OTHER": "settings"})
    assert set(tree()) == {"A.java", "p/C.java"}
    Path("src/A.java").unlink()
    built("src/B.java")
    assert set(tree()) == {"A.java", "B.java", "p/C.java"}
    assert built().removed == ["A.java"]


@pytest.mark.parametrize(
    ("file", "message"),
    [
        ("src/No.java", "does not exist"),
        ("B.java", "is not in a source root"),
        ("src/x.txt", "is not a `.java`"),
    ],
)
def test_a_named_file_must_be_a_source(file, message):
    save({"src/x.txt": "", "B.java": CLASS})
    with pytest.raises(UsageError, match=message):
        build(file)
