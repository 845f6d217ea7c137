"""The AspectJ example. The extended tests run it under AspectJ's own weaver, and ask ajc what is right."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from macrojava import AnnotationView, MacroError, build, parse
from tests.support.jdk import write_files

EXAMPLE = Path(__file__).parents[2] / "examples/aspectj"
HERE = Path(__file__).with_name("aspectj")
AJC = "org.aspectj.tools.ajc.Main"
POINTCUTS = (HERE / "pointcuts.txt").read_text("utf-8").splitlines()


def table(name, columns):
    lines = (HERE / name).read_text("utf-8").splitlines()
    return [line.split(None, columns) for line in lines if not line.startswith("#")]


SYNTAX = table("syntax.txt", 1)
POLICIES = table("policies.txt", 3)


def errors_of(programs, folder, requires=""):
    """The error messages of each program, from one build."""
    header = f"require macro aspectj.Aspects:*; {requires}\n"
    files = {f"P{index}.java": header + each for index, each in enumerate(programs)}
    with pytest.raises(MacroError) as failure:
        build([write_files(folder / "src", files), EXAMPLE / "src"], folder / "out")
    errors = [each for each in failure.value.diagnostics if each.severity == "error"]
    return [[each.message for each in errors if Path(each.location.path).name == name] for name in files]


def expanded(members, folder):
    program = f"require macro aspectj.Aspects:*;\nrequire macro extension.Outermost;\n{members}\n"
    build([write_files(folder / "src", {"Sample.java": program}), EXAMPLE / "src"], folder / "out")
    return (folder / "out/Sample.java").read_text("utf-8")


def pointcuts_in(java_text):
    annotations = map(AnnotationView, parse(java_text).all("normalAnnotation"))
    return [json.loads(each.arguments["value"].string()) for each in annotations]


def test_pointcuts_reach_their_annotations_as_written(tmp_path):
    members = "".join(f"pointcut p{index}(): {each};\n" for index, each in enumerate(POINTCUTS))
    assert pointcuts_in(expanded(f"aspect Sample {{ {members} }}", tmp_path)) == POINTCUTS


def test_comments_and_line_ends_stay_out_of_a_pointcut(tmp_path):
    aspect = "aspect Sample { pointcut p(): call(* /* any */ *(..)) // why\n && within(Foo); }"
    assert pointcuts_in(expanded(aspect, tmp_path)) == ["call(* *(..)) && within(Foo)"]


def test_imported_names_are_qualified_for_the_weaver(tmp_path):
    aspect = """import java.util.List; import java.util.Map; import a.Rules;
    aspect Sample {
        pointcut p(Object List): call(List<Map.Entry> Map.get(M*+)) && args(List) && Rules.q() && this(Own);
        interface Own {}
    }"""
    assert pointcuts_in(expanded(aspect, tmp_path)) == [
        "call(java.util.List<java.util.Map.Entry> java.util.Map.get((M*+ || java.util.Map+)))"
        " && args(List) && a.Rules.q() && this(Sample.Own)"
    ]


def test_all_of_the_syntax_is_translated_or_refused_with_the_reason(tmp_path):
    def verdict(errors):
        if not errors:
            return "takes"
        return "parses" if all("annotation style" in each for each in errors) else "error"

    programs = [program for _, program in SYNTAX]
    found = errors_of(programs, tmp_path)
    assert [[verdict(errors), program] for errors, program in zip(found, programs, strict=True)] == SYNTAX


@pytest.mark.parametrize("policy", ["AJF", "AJC", "ABC"])
def test_a_keyword_policy_allows_its_own_words(policy, tmp_path):
    programs = [row[-1] for row in POLICIES]
    found = errors_of(programs, tmp_path, f"require macro aspectj.policies.{policy}:*;")
    allowed = [program for errors, program in zip(found, programs, strict=True) if not errors]
    assert allowed == [row[-1] for row in POLICIES if policy in row[:-1]]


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


def jar(artifact, folder):
    command = ["mvn", "-q", "-B", "dependency:copy", f"-Dartifact={artifact}", f"-DoutputDirectory={folder}"]
    subprocess.run(command, cwd=folder, check=True)
    return next(folder.glob("*.jar"))


@pytest.fixture(scope="module")
def weaver(tmp_path_factory):
    """The jar, in the version that the example's README names."""
    artifact = re.search(r"-Dartifact=(\S+)", (EXAMPLE / "README.md").read_text("utf-8"))[1]
    return jar(artifact, tmp_path_factory.mktemp("weaver"))


@pytest.fixture(scope="module")
def tools(tmp_path_factory):
    """ajc, in a version before 1.9.25, which crashes on an inter-type field of an interface."""
    return jar("org.aspectj:aspectjtools:1.9.22.1", tmp_path_factory.mktemp("tools"))


def jvm(*arguments):
    command = ["java", "-XX:TieredStopAtLevel=1", *arguments]
    return subprocess.run(command, capture_output=True, text=True)


def launch(sources, folder, weaver, configuration=None):
    """Runs Main; with a configuration, under the weaver."""
    built = build(sources, folder / "out")
    assert built.warnings == ()
    subprocess.run(["javac", "-cp", weaver, "-d", folder / "classes", *built.outputs], check=True)
    weaving = [f"-javaagent:{weaver}", f"-Dorg.aspectj.weaver.loadtime.configuration=file:{configuration}"]
    return jvm(
        "-cp", f"{folder / 'classes'}{os.pathsep}{weaver}", *(weaving if configuration else []), "Main"
    )


def run(*arguments):
    """What Main prints."""
    done = launch(*arguments)
    assert done.returncode == 0, done.stderr
    assert "error" not in done.stderr
    return done.stdout


@pytest.fixture
def library(tmp_path):
    """The macros without the example's program."""
    shutil.copytree(EXAMPLE / "src/aspectj", tmp_path / "library/aspectj")
    return tmp_path / "library"


@pytest.mark.extended
def test_the_caching_aspect_caches(tmp_path, weaver):
    woven = run(EXAMPLE / "src", tmp_path, weaver, EXAMPLE / "aop.xml")
    assert woven == (EXAMPLE / "expected.txt").read_text("utf-8")
    assert "\n31 steps\n" in woven
    assert run(EXAMPLE / "src", tmp_path, weaver).startswith("2692537 steps\n")


@pytest.mark.extended
@pytest.mark.parametrize("name", ["advice", "declaring"])
def test_a_program_prints_what_it_does_when_ajc_compiles_it(name, tmp_path, weaver, tools, library):
    sources = HERE / name / "src"
    plain = {
        each.relative_to(sources): re.sub(r"require macro .*", "", each.read_text("utf-8"))
        for each in sources.rglob("*.java")
    }
    options = ["-17", "-proc:none", "-cp", weaver, "-d", tmp_path / "by-ajc"]
    compiled = jvm("-cp", tools, AJC, *options, "-sourceroots", write_files(tmp_path / "plain", plain))
    assert compiled.returncode == 0, compiled.stdout + compiled.stderr
    expected = (HERE / name / "expected.txt").read_text("utf-8")
    assert jvm("-cp", f"{tmp_path / 'by-ajc'}{os.pathsep}{weaver}", "Main").stdout == expected
    assert run([sources, library], tmp_path, weaver, HERE / name / "aop.xml") == expected


@pytest.mark.extended
def test_the_weaver_reports_declared_errors_and_warnings(tmp_path, weaver, library):
    program = """import java.io.PrintStream;
    require macro aspectj.Aspects:*;
    public class Main { public static void main(String[] args) { System.out.println(); } }
    aspect Policy {
        declare warning: get(* System.out) && within(Main): "use " + "a logger";
        declare error: call(* PrintStream.println()) && within(Main): "an empty line";
        declare error: call(* PrintStream.flush()) && within(Main): "never called";
    }"""
    listed = '<aspectj><aspects><aspect name="Policy"/></aspects></aspectj>'
    write_files(tmp_path, {"src/Main.java": program, "aop.xml": listed})
    reported = launch([tmp_path / "src", library], tmp_path, weaver, tmp_path / "aop.xml").stderr
    assert re.search(r'warning at .*Main.java:3.*"use a logger"', reported), reported
    assert re.search(r'error at .*Main.java:3.*"an empty line"', reported), reported
    assert "never called" not in reported


@pytest.mark.extended
def test_ajc_parses_the_same_programs(tmp_path, tools):
    """Apart from what no policy allows: ajc parses those programs, though they can mean nothing."""
    rows = [(verdict != "error", program) for verdict, program in SYNTAX]
    rows += [("AJC" in row[:-1], row[-1]) for row in POLICIES if "AJF" in row[:-1]]
    files = {f"P{index}.aj": program for index, (_, program) in enumerate(rows)}
    write_files(tmp_path, files)
    strictly = ["javac", "-Xlint:all", "-Werror", "-cp", tools, "-d", tmp_path, HERE / "Parses.java"]
    subprocess.run(strictly, check=True)
    done = jvm("-cp", f"{tmp_path}{os.pathsep}{tools}", "Parses", *(tmp_path / name for name in files))
    parsed = [line == "true" for line in done.stdout.splitlines()]
    assert [program for found, (valid, program) in zip(parsed, rows, strict=True) if found != valid] == []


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
