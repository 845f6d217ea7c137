"""The standard macros ask javac only where the file does not tell, and do without it where there is none."""

import pytest

from macrojava import MacroError, build, expand
from macrojava.macros.authoring.context import Context
from tests.stdlib.programs import CASES, main_of, printed_by
from tests.support.jdk import write_files

SETTLED = """import java.util.*;
import java.util.function.*;
class Main {
    interface Step { void on(StringBuilder text); }
    static int area(int width = 1, int height = 2) { return width * height; }
    static void take(Set<Long> ids) { }
    static String find(String key) { return null; }

    Set<String> f(String name, Integer count, List<String> names, int[] sizes) {
        System.out.println(name?.trim().length() + " " + (find("a") ?? find("b") ?? "c") + (count ?? 0));
        boolean same = name?.length() == find("a")?.length() && name?.length() > 0;
        Step clear = text -> text?.setLength(0);
        Function<String, String> trim = text -> text?.trim();
        for (String each : names ?? List.of()) take([1, each.length()]);
        for (var i in 0..names.size()) System.out.println(f"{i:%.2f} {sizes[i]:%d} {count:%d}");
        check! area(height: sizes[0]) > 0 : name ?? throw new Error();
        List<String> longer = [each + "!" for String each in names];
        System.out.println([n * n for int n in sizes] + " " + [1, 2]);
        Main other = new Main();
        other.f(sizes: [1], names: [], count: Main.area(height: 1), name: "n");
        return ["a", name[1:]];
    }
}"""


PLAIN = """class Main extends java.io.ByteArrayOutputStream {
    @Override public void write(byte[] bytes, int from, int count) { super.write(bytes[from]); }
}"""


@pytest.mark.parametrize("text", [SETTLED, PLAIN], ids=["macros", "plain Java"])
def test_everyday_code_asks_nothing(text, tmp_path, java, monkeypatch):
    def refuse(*arguments):
        pytest.fail(f"a macro asked about {arguments[1:]}")

    for name, question in (("type_of", refuse), ("resolve", refuse), ("expected_type", property(refuse))):
        monkeypatch.setattr(Context, name, question)
    java.run({"Main.java": expand(text, tmp_path, path="Main.java", requires=["std.*"])}, None)


def test_without_a_jdk_a_void_lambda_is_guessed_with_a_warning(tmp_path, java, without_jdk):
    names = ["null/Lambdas", "null/Namesakes", "null/Chains", "collections/Literals", "control/Ranges"]
    programs = [CASES / f"{each}.java" for each in names]
    files = {each.name: each.read_bytes() for each in programs} | {"Main.java": main_of(programs)}
    built = build(write_files(tmp_path / "src", files), tmp_path / "out")
    assert java.run(tmp_path / "out") == printed_by(programs)
    assert {each.message.partition(";")[0] for each in built.warnings} == {
        "without types, this lambda is taken for void by its names"
    }


def test_without_a_jdk_a_range_from_a_char_is_a_guess(tmp_path, without_jdk):
    text = (
        "class Main { void f(Other o) { for (var c in o.first()..'z') { } for (var i in 0..o.last()) { } } }"
    )
    built = build(write_files(tmp_path / "src", {"Main.java": text}), tmp_path / "out", requires=["std.*"])
    assert [each.location.column for each in built.warnings] == [text.index("for") + 1]


def test_without_a_jdk_named_arguments_of_another_file_say_what_they_need(tmp_path, without_jdk):
    with pytest.raises(MacroError, match="JDK"):
        expand("class Main { int n = Other.f(a: 1); }", tmp_path, path="Main.java", requires=["std.*"])
