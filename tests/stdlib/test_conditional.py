"""What cases/conditional cannot show: mistakes, which end a file's expansion, and files' edges."""

import pytest

from macrojava import MacroError, build
from tests.support.expanding import Workshop
from tests.support.jdk import write_files

DEFINES = {"DEBUG": "true", "MODE": "fast", "API": "21", "GAME": "1.21.4", "ENGINE": "1.20"}
DEFINES |= {"EMPTY": "", "NO": "False", "YES": "TRUE"}

MISTAKES = [
    ("#if DEBUG\n#if API\n#endif", "1:1: error: this `#if` has no `#endif`"),
    ("\n  #endif", "2:3: error: this `#endif` has no `#if`"),
    ("#else", "1:1: error: this `#else` has no `#if`"),
    ("#if A\n#else\n#elif B\n#endif", "3:1: error: this `#elif` comes after the `#else` of its `#if`"),
    ("#if A\n#else\n#else\n#endif", "3:1: error: this `#else` comes after the `#else` of its `#if`"),
    ("#if A\n#endfi", "2:1: error: there is no directive `#endfi`; did you mean `#endif`?"),
    ("#if A\n#elseif B\n#endif", "2:1: error: there is no directive `#elseif`; did you mean `#elif`?"),
    ("#if A\n#else if B\n#endif", "2:1: error: `if B` is no part of this `#else`; write `#elif`"),
    ("#ifndef A\n#endif", "1:1: error: there is no `#ifndef`; write `#if !defined(NAME)`"),
    ("#if\n#endif", "1:1: error: `#if` needs a condition"),
    ("#if (A\n#endif", "1:1: error: `#if` needs a condition"),
    ("#if API = 21\n#endif", "1:1: error: `= 21` is no part of this `#if`"),
    ("#if API + 1 > 2\n#endif", "1:1: error: `+ 1 > 2` is no part of this `#if`"),
    ("#if API > 0x10\n#endif", "1:11: error: a condition cannot evaluate `0x10`"),
    ("#if 1 < API < 30\n#endif", "1:13: error: comparisons cannot be chained"),
    ("#if GAME > -1\n#endif", "1:5: error: a version cannot be compared with a negative number"),
    ("#if A\n#elifdef B\n#endif", "2:1: error: there is no `#elifdef`; write `#elif defined(NAME)`"),
    ("#if A\n# elsif B\n#endif", "2:1: error: there is no directive `#elsif`; did you mean `#elif`?"),
    ("#if A\n#ELSE\n#endif", "2:1: error: there is no directive `#ELSE`; did you mean `#else`?"),
    ("#if A\n#else_if B\n#endif", "2:1: error: there is no directive `#else_if`; did you mean `#elif`?"),
    ("#if A\n#elseifnot B\n#endif", "2:1: error: there is no directive `#elseifnot`"),
    ("#if A 1 #esle 2 #endif", "1:9: error: there is no directive `#esle`; did you mean `#else`?"),
    ("#if A\n#else if (B)\n#endif", "2:1: error: `if (B)` is no part of this `#else`; write `#elif`"),
    ("#if A or DEBUG\n#endif", "1:1: error: `or DEBUG` is no part of this `#if`"),
    ("#if A DEBUG\n#endif", "1:1: error: `DEBUG` is no part of this `#if`"),
    ("#if (A) | DEBUG\n#endif", "1:1: error: `| DEBUG` is no part of this `#if`"),
    ("#define A\n#if A\n#endif", "1:1: error: there is no `#define`; give the value with -D"),
    ("#if MODE > 1\n#endif", '1:5: error: only numbers and versions have an order, and `MODE` is "fast"'),
    ("#if MODE == fast\n#endif", "1:13: error: `fast` is not defined; to compare with that text"),
    ("#if DEBUG\n  #error it's broken, see #12\n#endif", "2:3: error: it's broken, see #12"),
    ("#if DEBUG #error inline #endif", "1:11: error: inline\n"),
    ("#if DEBUG\nclass int { }\n#endif", "2:7: error: expected a name"),
]  # fmt: skip


@pytest.fixture(scope="module")
def expanded(tmp_path_factory):
    return Workshop(
        tmp_path_factory.mktemp("src"), {}, requires=("std.Conditional:*",), defines=DEFINES
    ).expand


@pytest.mark.parametrize(("text", "told"), MISTAKES)
def test_a_mistake_is_told_with_its_place(text, told, expanded):
    with pytest.raises(MacroError) as failure:
        expanded(text)
    assert f"Main.java:{told}" in str(failure.value)


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_lines_and_their_ends_are_kept(end, expanded):
    lines = ["#if DEBUG", "package a;", "#else", "package b;", "#endif", "class A { }", ""]
    kept = ["", "package a;", "", "", "", "class A { }", ""]
    assert expanded(end.join(lines)).split(end) == kept


def test_a_whole_file_can_be_inactive(expanded):
    assert expanded("#if !DEBUG\nclass A { }\n#endif").strip() == ""


def test_an_inactive_error_can_name_directives(expanded):
    text = "#if !DEBUG\n#error this #if needs /* DEBUG\n#endif\nclass A { /* */ }"
    assert expanded(text).strip() == "class A { /* */ }"


TRUE = [
    "GAME >= 1.21.4 && GAME < 1.21.10 && GAME > 1.9 && GAME > 1 && GAME < 2",
    'GAME == 1.21.4.0 && GAME != 1.21 && GAME == "1.21.4" && GAME != "1.21.4.0" && GAME >= "1.3.0"',
    "ENGINE > 1.9.0 && ENGINE == 1.20.0",
    "!NO && YES && NO == false && YES == true",
    'defined(EMPTY) && EMPTY == "" && (API) > (3)',
    "!defined(MISSING) || MISSING > 3",
]


@pytest.mark.parametrize("condition", TRUE)
def test_a_condition_holds(condition, expanded):
    assert expanded(f"#if {condition}\nclass A {{}}\n#endif").strip() == "class A {}"


@pytest.mark.parametrize(
    "text",
    [
        "# if NO\nclass B {}\n#\telse\nclass A {}\n#  endif",
        "#if NO interface\n#elif YES class\n#else enum\n#endif\nA {}",
        "class #if NO B\n#else A #endif {}",
        "#if NO\n# a comment\n#define X\n#endif\nclass A {}",
    ],
)
def test_a_directive_may_be_spaced_and_have_code_after_it(text, expanded):
    assert expanded(text).split() == ["class", "A", "{}"]


def test_a_doubtful_condition_is_a_warning_and_keeps_its_answer(tmp_path):
    conditions = [
        "API < MISSING",
        "ENGINE >= 1.9",
        "EMPTY",
        "ENGINE != 1.2",
        *(f"!({each})" for each in TRUE),
    ]
    text = "".join(f"#if {each}\nwrong\n#endif\n" for each in conditions) + "class A {}"
    source = write_files(tmp_path / "src", {"A.java": text})
    built = build(source, tmp_path / "out", requires=["std.Conditional:*"], defines=DEFINES)
    assert [each.message.partition(";")[0] for each in built.warnings] == [
        "`MISSING` is not defined, so it counts as 0",
        "1.20 and 1.9 are compared as numbers, and as versions the answer would differ",
        "`EMPTY` is empty, which is false here but true in Manifold",
        "1.20 and 1.2 are compared as numbers, and as versions the answer would differ",
    ]
    assert built.outputs[0].read_text().strip() == "class A {}"


def test_a_file_that_only_mentions_directives_counts_no_call(tmp_path):
    translator = Workshop(tmp_path, {}, requires=("std.Conditional:*",)).translator
    texts = [b"class A { /* #if */ }", b"#if A\n#endif"]
    assert [translator.translate(tmp_path / "A.java", each).calls for each in texts] == [0, 1]
