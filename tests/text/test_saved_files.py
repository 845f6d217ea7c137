"""Files as people save them."""

import codecs

import pytest

from macrojava.text.charsets import codec_for
from tests.support.expanding import Workshop

MACRO = """/** Grüße. */
macro Greet as statement : "grüß" who:expression ";" {
    # a comment
    word = "é€"
    return `statement[
        say(#(literal(word)),
            #who); // generated
    ]`
}
"""
SOURCE = "require macro Greet;\nclass Main {\n\tvoid f() { grüß\n\t\ty.ou; } // é\n}\n"
EXPANDED = '\nclass Main {\n\tvoid f() { say("é€",\n\t\ty.ou); } // é\n}\n'
MARKS = {"utf-8": codecs.BOM_UTF8, "utf-16-le": codecs.BOM_UTF16_LE, "utf-16-be": codecs.BOM_UTF16_BE}


def mixed(text):
    return "".join(
        line + end for line, end in zip(text.splitlines(), ["\r", "\r\n", "\n", "\r"] * 3, strict=False)
    )


SAVED = {
    "LF": lambda text: text,
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "mixed": mixed,
    "no final line end": str.rstrip,
    "Ctrl-Z": lambda text: text + "\x1a",
}


@pytest.mark.parametrize("way", SAVED)
def test_line_ends_and_endings_are_kept(tmp_path, way):
    save = SAVED[way]
    assert Workshop(tmp_path, {"Greet.javam": save(MACRO)}).expand(save(SOURCE)) == save(EXPANDED)


def test_a_removed_line_does_not_join_cr_and_lf(tmp_path):
    source = "package p;\rrequire macro Greet;\nclass Main { void f() { grüß\r\ty.ou; } }"
    assert len(Workshop(tmp_path, {"Greet.javam": MACRO}).expand(source).splitlines()) == 4


@pytest.mark.parametrize("codec", MARKS)
def test_a_byte_order_mark_decides_and_is_dropped(tmp_path, codec):
    def save(text):
        return MARKS[codec] + text.encode(codec)

    shop = Workshop(tmp_path, {"Greet.javam": save(MACRO)}, charset="ISO-8859-1")
    assert shop.translate(save(SOURCE)).data == EXPANDED.replace("€", "\\u20ac").encode("latin-1")
    assert shop.translate(save("class Plain {} // é😀")).data == b"class Plain {} // \xe9\\ud83d\\ude00"


@pytest.mark.parametrize("content", [b"", b"\xff not Java \x00", b"// require\r\nclass A {\x1a"])
def test_a_file_without_macros_is_copied_whatever_it_holds(tmp_path, content):
    assert Workshop(tmp_path, {"Greet.javam": MACRO}, requires=("Greet",)).translate(content).data == content


def test_an_empty_macro_file_has_no_macros(tmp_path):
    assert Workshop(tmp_path, {"Empty.javam": ""}).expand("require macro Empty:*;") == ""


@pytest.mark.parametrize(
    ("name", "codec"),
    [
        ("UTF8", "utf-8"),
        ("Cp1252", "cp1252"),
        ("windows-31j", "cp932"),
        ("IBM437", "cp437"),
        ("x-MacRoman", "mac-roman"),
    ],
)
def test_javas_charset_names(name, codec):
    assert codec_for(name) == codec


@pytest.mark.parametrize("name", ["klingon", "base64", "unicode_escape", ""])
def test_what_is_no_charset_is_refused(name):
    with pytest.raises(LookupError, match="unknown charset"):
        codec_for(name)
