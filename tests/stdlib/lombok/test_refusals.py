from pathlib import Path

import pytest

from macrojava import MacroError

ENTRIES = Path(__file__).with_name("refusals.txt").read_text().strip().split("\n\n")[1:]
IMPORTS = "import java.util.*; import lombok.*; import lombok.experimental.*;"


def refused_sources():
    codes = (entry.split("\n")[0].replace("^", "") for entry in ENTRIES)
    return {f"Case{number}.java": f"{IMPORTS}\n{code}" for number, code in enumerate(codes)}


def errors(build, files):
    with pytest.raises(MacroError) as failure:
        build({f"src/{name}": text for name, text in files.items()})
    found = (each for each in failure.value.diagnostics if each.severity == "error")
    return [(Path(each.location.path).name, *each.location[1:3], each.message) for each in found]


def test_each_misuse_is_refused_at_its_place(build):
    entries = enumerate(entry.split("\n") for entry in ENTRIES)
    expected = [
        (f"Case{number}.java", 2, code.index("^") + 1, message) for number, (code, message) in entries
    ]
    assert sorted(errors(build, refused_sources())) == sorted(expected)


def test_every_error_of_a_file_is_reported_in_order(build):
    source = """import java.util.*; import lombok.*; import lombok.core.AST;
        @Builder @ToString(callSuper = 1,
                           verbose = true)
        class A {
            @Singular List<String> sheep;
            @Singular Deque<String> items;
            @Getter(lazy = true) int a = 1;
            @Getter(lazy = true) int b = 1;
            @Data void f() {
                val x; }
        }
        @Value interface B {}"""
    assert [line for _, line, _, _ in errors(build, {"A.java": source})] == [1, 2, 3, 5, 6, 7, 8, 9, 10, 12]


def test_each_delegate_from_a_missing_jar_says_what_to_do(build):
    field = "\n @lombok.experimental.Delegate absent.Type %s;"
    source = f"class A {{{field % 'a'}{field % 'b'} }} class B {{{field % 'c'} }}"
    advice = "javac cannot tell `absent.Type`; if it comes from a jar, give that with `--class-path`"
    assert errors(build, {"A.java": source}) == [("A.java", line, 2, advice) for line in (2, 3, 4)]


def test_a_name_stays_a_name(build):
    source = '@lombok.AllArgsConstructor(staticName = "of() {} void x") class A {}'
    assert errors(build, {"A.java": source}) == [
        ("A.java", 1, 41, "`@AllArgsConstructor` needs a Java name for `staticName`")
    ]


def test_a_syntax_error_is_reported_as_in_any_file(build):
    with pytest.raises(MacroError) as failure:
        build({"src/A.java": "import lombok.Data;\n@Data class A {\n    int a = ;\n}\n"})
    assert [each.location.line for each in failure.value.diagnostics] == [3]
