"""The AspectJ example. The extended tests run it under AspectJ's own weaver."""

import os
import re
import subprocess
from pathlib import Path

import pytest

from macrojava import AnnotationView, build, parse
from tests.support.jdk import write_files

EXAMPLE = Path(__file__).parents[2] / "examples/aspectj"
HERE = Path(__file__).parent
POINTCUTS = (HERE / "pointcuts.txt").read_text("utf-8").splitlines()


def expanded(members, folder):
    program = f"require macro aspectj.Aspects:*;\nrequire macro extension.Outermost;\n{members}\n"
    build([write_files(folder / "src", {"Sample.java": program}), EXAMPLE / "src"], folder / "out")
    return (folder / "out/Sample.java").read_text("utf-8")


def pointcuts_in(java_text):
    annotations = map(AnnotationView, parse(java_text).all("normalAnnotation"))
    return [each.arguments["value"].string()[1:-1] for each in annotations]


def test_pointcuts_reach_their_annotations_as_written(tmp_path):
    members = "".join(f"pointcut p{index}(): {each};\n" for index, each in enumerate(POINTCUTS))
    assert pointcuts_in(expanded(f"aspect Sample {{ {members} }}", tmp_path)) == POINTCUTS


def test_comments_and_line_ends_stay_out_of_a_pointcut(tmp_path):
    aspect = "aspect Sample { before(): call(* /* any */ *(..)) // why\n && within(Foo) {} }"
    assert pointcuts_in(expanded(aspect, tmp_path)) == ["call(* *(..)) && within(Foo)"]


def test_a_second_file_adds_a_designator(tmp_path):
    aspect = "aspect Sample { pointcut p(): !outermost(get(* a) || set(* a)); }"
    assert pointcuts_in(expanded(aspect, tmp_path)) == [
        "!((get(* a) || set(* a)) && !cflowbelow(get(* a) || set(* a)))"
    ]


def test_the_keywords_are_names_in_java(tmp_path, java):
    program = """public class Sample {
        static class aspect { int around(int before) { return before; } }
        static class pointcut { }
        static int proceed(int call) { return call + 1; }
        static pointcut after() { return null; }
        public static void main(String[] args) {
            aspect aspect = new aspect();
            int get = 2, execution = 3, outermost = get*execution;
            System.out.print(proceed(aspect.around(outermost)));
        }
    }"""
    assert java.run({"Sample.java": expanded(program, tmp_path)}, "Sample") == "7"


@pytest.fixture(scope="module")
def weaver(tmp_path_factory):
    """The jar, in the version that the examples' README names."""
    folder = tmp_path_factory.mktemp("weaver")
    artifact = re.search(r"-Dartifact=\S+", (EXAMPLE.parent / "README.md").read_text("utf-8"))[0]
    command = ["mvn", "-q", "-B", "dependency:copy", artifact, f"-DoutputDirectory={folder}"]
    subprocess.run(command, cwd=folder, check=True)
    return next(folder.glob("*.jar"))


def run(sources, folder, weaver, configuration=None):
    """What Main prints; with a configuration, under the weaver."""
    outputs = build(sources, folder / "out").outputs
    subprocess.run(["javac", "-cp", weaver, "-d", folder / "classes", *outputs], check=True)
    weaving = [f"-javaagent:{weaver}", f"-Dorg.aspectj.weaver.loadtime.configuration=file:{configuration}"]
    command = ["java", "-cp", f"{folder / 'classes'}{os.pathsep}{weaver}", *weaving * bool(configuration)]
    done = subprocess.run([*command, "Main"], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "error" not in done.stderr
    return done.stdout


@pytest.mark.extended
def test_the_caching_aspect_caches(tmp_path, weaver):
    woven = run(EXAMPLE / "src", tmp_path, weaver, EXAMPLE / "aop.xml")
    assert woven == (EXAMPLE / "expected.txt").read_text("utf-8")
    assert "\n31 steps\n" in woven
    assert run(EXAMPLE / "src", tmp_path, weaver).startswith("2692537 steps\n")


@pytest.mark.extended
def test_advice_means_what_it_does_in_aspectj(tmp_path, weaver):
    library = write_files(
        tmp_path / "library",
        {f"aspectj/{each.name}": each.read_bytes() for each in (EXAMPLE / "src/aspectj").glob("*.*")},
    )
    woven = run([HERE / "advice/src", library], tmp_path, weaver, HERE / "advice/aop.xml")
    assert woven == (HERE / "advice/expected.txt").read_text("utf-8")


@pytest.mark.extended
def test_the_weaver_parses_the_same_pointcuts(tmp_path, weaver):
    main = """public class Main { public static void main(String[] args) throws Exception {
        for (String line : java.nio.file.Files.readAllLines(java.nio.file.Path.of(%s))) {
            var parser = new org.aspectj.weaver.patterns.PatternParser(line);
            parser.parsePointcut();
            parser.checkEof();
            System.out.println(line);
        }
    } }"""
    source = write_files(tmp_path / "src", {"Main.java": main % f'"{(HERE / "pointcuts.txt").as_posix()}"'})
    assert run(source, tmp_path, weaver).splitlines() == POINTCUTS
