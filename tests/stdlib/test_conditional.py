"""What cases/conditional cannot show: mistakes, which end a file's expansion, and files' edges."""

import pytest

from macrojava import MacroError
from tests.support.expanding import Workshop

DEFINES = {"DEBUG": "true", "MODE": "fast", "API": "21"}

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
    ("#if API > 1.2.3\n#endif", "1:5: error: `API > 1.2.3` is not a condition"),
    ("#if MODE > 1\n#endif", '1:5: error: only numbers have an order, and `MODE` is "fast"'),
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
