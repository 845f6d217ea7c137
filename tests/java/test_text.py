"""Java's text without a parser: Unicode escapes, the ends of tokens, and literals."""

import random
import re
from itertools import product
from random import Random

import pytest

from macrojava.java import tokens
from macrojava.java.files import JavaFile
from macrojava.java.grammar import java_parser
from macrojava.java.literals import escaped, java_literal, string_value
from tests.engine.support import compiled


@pytest.mark.parametrize(
    ("raw", "text"),
    [
        (r"a\u0062c", "abc"),
        (r"\uuu0061", "a"),
        (r"\\u0061", r"\\u0061"),
        (r"\\\u0061", r"\\a"),
        (r"\u005cu0061", r"\u0061"),
        (r"\uD83D\uDE00!", "😀!"),
        (r"\uD83D!", "\ud83d!"),
    ],
)
def test_unicode_escapes_are_translated_and_kept(raw, text):
    file = JavaFile("A.java", raw)
    assert file.text == text
    assert "".join(file.raw_slice(at, at + 1) for at in range(len(text))) == raw


@pytest.mark.parametrize(
    ("code", "spacing"),
    [("a", " \n"), ("a / b", " // c\n"), ('"// a"', " /* b */ /**/"), ("a /* b */ '/'", ""), ("", "/* a */")],
)
def test_the_spacing_after_the_last_token_is_found(code, spacing):
    assert tokens.last_token_end(code + spacing, 0, len(code + spacing)) == len(code)


def test_the_keywords_are_those_of_the_grammar():
    listed = {each.text for each in java_parser().program.rules["keyword"].expression.items[0].items}
    assert listed == tokens.KEYWORDS
    assert not any(compiled(java_parser(), "identifier", word) for word in listed)


def test_any_text_stays_itself_in_a_string_a_text_block_or_a_comment(java):
    random = Random(3)
    parts = [
        '"',
        '"""',
        "\\",
        "\\u000a",
        "u0022",
        "\n",
        "\r",
        "\t",
        " ",
        "\0",
        "7",
        "*/",
        "/",
        "*",
        "é",
        "😀",
    ]
    texts = ["".join(random.choices(parts, k=random.randint(0, 5))) for _ in range(150)]
    literals = [
        [
            java_literal(text),
            f'"""\n    {escaped(text, "text block")}"""',
            f'/*{escaped(text, "comment")}*/ ""',
        ]
        for text in texts
    ]
    shown = "".join(f"show({each});\n" for row in literals for each in row)
    show = "static void show(String s) { System.out.println(s.codePoints().boxed().toList()); }"
    printed = java.run(
        {"Main.java": f"class Main {{ {show} public static void main(String[] a) {{ {shown} }} }}"}
    )
    assert printed.splitlines() == [str([*map(ord, each)]) for text in texts for each in (text, text, "")]
    assert [string_value(each) for row in literals for each in row[:2]] == [t for t in texts for _ in "ab"]


@pytest.mark.parametrize(
    ("value", "literal"),
    [(None, "null"), (True, "true"), (-(2**31), "-2147483648"), (2**31, "2147483648L"), (1e100, "1e+100")],
)
def test_values_become_literals(value, literal):
    assert java_literal(value) == literal


def test_escapes_mean_the_same_beside_text_that_is_not_ascii():
    parts = [
        "\\",
        "\\",
        r"\u0041",
        r"\ud83d",
        r"\ude00",
        r"\u005c",
        "u",
        r"\uu0041",
        r"\u00",
        r"\U00000041",
        "0041",
    ]
    random_ = random.Random(0)
    for _ in range(3000):
        raw = "".join(random_.choices(parts, k=random_.randint(1, 6)))
        assert JavaFile("", raw).text + "é" == JavaFile("", raw + "é").text


def test_a_comment_ends_at_the_first_star_and_slash_after_its_opening():
    for text in ("/*" + "".join(rest) for size in range(7) for rest in product("/*a\n", repeat=size)):
        found = re.match(tokens.COMMENT, text)
        assert (found.end() - 2 if found else -1) == text.find("*/", 2), text
