"""Between bytes and text: Java's charset names, byte-order marks and Unicode escapes."""

from __future__ import annotations

import codecs
import re
from functools import lru_cache

from macrojava.text.diagnostics import Note, error
from macrojava.text.files import TextFile

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_ALL_MARKS = tuple(mark for mark, _ in _MARKS)
_JAVA_NAMES = {
    "windows-31j": "cp932",
    "macroman": "mac-roman",
    "maccentraleurope": "mac-latin2",
    "unicodebigunmarked": "utf-16-be",
    "unicodelittleunmarked": "utf-16-le",
    "utf-16": "utf-16-be",  # Java reads unmarked UTF-16 as big-endian
    "utf-32": "utf-32-be",
    "iso8859_15_fdis": "iso8859-15",
}
_NOT_CHARSETS = {"idna", "punycode", "unicode-escape", "raw-unicode-escape", "undefined", "utf-8-sig"}


@lru_cache
def codec_for(charset: str) -> str:
    """Python's codec for one of Java's charset names. Raises `LookupError` for an unknown one."""
    name = charset.lower().removeprefix("x-")
    name = _JAVA_NAMES.get(name) or re.sub(r"^(?:windows-|ms|ibm-?)0*(\d{3,})$", r"cp\1", name)
    try:
        "a".encode(name)
        found = codecs.lookup(name).name
    except (LookupError, ValueError):
        found = "undefined"
    if found in _NOT_CHARSETS:
        raise LookupError(f"unknown charset `{charset}`; use a Java name such as UTF-8 or ISO-8859-1")
    return _JAVA_NAMES.get(found, found)


def has_mark(data: bytes) -> bool:
    return data.startswith(_ALL_MARKS)


def in_library(data: bytes, charset: str) -> str:
    """The charset of a library's file: UTF-8, unless it cannot be. A project's tests use its sources so."""
    try:
        data.decode()
    except UnicodeDecodeError:
        return charset
    return "UTF-8"


def decode(data: bytes, charset: str, path: str, *, lenient: bool = False) -> str:
    """The text of a file. A byte-order mark overrides `charset`, and is dropped."""
    marked = (each for each in _MARKS if data.startswith(each[0]))
    mark, codec = next(marked) if has_mark(data) else (b"", codec_for(charset))
    data = data[len(mark) :]
    try:
        return data.decode(codec, "replace" if lenient else "strict")
    except UnicodeDecodeError as failure:
        offset = len(data[: failure.start].decode(codec, "replace"))
        raise error(
            f"byte 0x{data[failure.start]:02X} is not valid {codec.upper() if mark else charset}",
            TextFile(path, data.decode(codec, "replace")).location(offset),
            Note(
                "the file's byte-order mark chose that charset, overriding --charset"
                if mark
                else "name the file's charset with --charset, as in --charset windows-1252"
            ),
        ) from None


def encode(text: str, charset: str) -> bytes:
    """Java source in a charset, with Unicode escapes for the characters that it lacks."""
    codec = codec_for(charset)
    if not (codec.startswith("utf") or text.isascii()):  # some codecs would write a look-alike
        unlike = (c for c in set(text) if c.encode(codec, "ignore").decode(codec, "ignore") not in ("", c))
        text = text.translate({ord(c): unicode_escapes(c) for c in unlike})
    return text.encode(codec, "macrojava-escape")


def unicode_escapes(text: str) -> str:
    units = text.encode("utf-16-be", "surrogatepass").hex()
    return "".join(f"\\u{units[i : i + 4]}" for i in range(0, len(units), 4))


def _escape(failure: UnicodeError) -> tuple[str, int]:
    assert isinstance(failure, UnicodeEncodeError)
    return unicode_escapes(failure.object[failure.start : failure.end]), failure.end


codecs.register_error("macrojava-escape", _escape)
