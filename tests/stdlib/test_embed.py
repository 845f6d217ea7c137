"""Embedded files that are too large, or too odd, to keep beside the cases."""

import base64

import pytest

from macrojava import MacroError, build
from tests.support.jdk import write_files

MAIN = """require macro std.Embed:*;
public class Main {
    public static void main(String[] args) {
        byte[] bytes = embed!("data.txt").getBytes(java.nio.charset.StandardCharsets.UTF_8);
        System.out.print(java.util.Base64.getEncoder().encodeToString(bytes));
    }
}
"""
TEXTS = {
    "every control character": "".join(map(chr, range(256))) + "\x001\r\n\u2028\\u000a\\",
    "the longest constant": "\U0001f600" * 10_000,
    "past the limit of a constant": 'a"\\\n\u20ac\U0001f600\0' * 40_000,
}


@pytest.mark.parametrize("name", TEXTS)
def test_the_text_comes_through_unchanged(name, tmp_path, java):
    build(write_files(tmp_path / "src", {"Main.java": MAIN, "data.txt": TEXTS[name]}), tmp_path / "out")
    printed = java.run(tmp_path / "out", options=["-Xlint:all", "-Werror", "--release", "17"])
    assert base64.b64decode(printed) == TEXTS[name].encode()


def test_the_caller_is_expanded_again_when_the_file_appears_or_changes(tmp_path):
    source, output = write_files(tmp_path / "src", {"Main.java": MAIN}), tmp_path / "out"
    with pytest.raises(MacroError, match='there is no file "data'):
        build(source, output)
    for text in ("first", "the second"):
        write_files(source, {"data.txt": text})
        assert build(source, output).written == (output / "Main.java",)
        assert f'"{text}"' in (output / "Main.java").read_text()
    assert build(source, output).written == ()


def test_a_file_that_is_not_text_is_refused(tmp_path):
    source = write_files(tmp_path / "src", {"Main.java": MAIN, "data.txt": b"\x89PNG\xff"})
    with pytest.raises(MacroError, match=r"data\.txt:1"):
        build(source, tmp_path / "out")


@pytest.mark.parametrize("codec", ["utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("text", ["select 1;\r\n", "caf\u00e9", "\u0434\u0430 \u0438 \u043d\u0435\u0442\n"])
def test_utf_16_without_a_mark_is_named(text, codec, tmp_path):
    source = write_files(tmp_path / "src", {"Main.java": MAIN, "data.txt": text.encode(codec)})
    with pytest.raises(MacroError, match="looks like UTF-16 without a byte-order mark"):
        build(source, tmp_path / "out")
