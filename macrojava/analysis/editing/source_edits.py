"""From a Java tool's edits of an expansion to edits of its source.

    source    unless a { f(b); }
    text      if (!a) { f(b); }
    edit      `a) { f(b` becomes `x) { f(x`        one edit, across generated text
    result    `a` becomes `x`, and `b` becomes `x`

An edit within one copy crosses as it is. Any other is cut down to the tokens that it changes.
"""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from macrojava.analysis.editing.differences import TextChange, applied, differing, tokens_of
from macrojava.analysis.editing.patches import line_around
from macrojava.analysis.editing.plain_java import PlainJava
from macrojava.java import tokens
from macrojava.text.files import NEWLINE

_HEADER_LINE = re.compile(
    rf"(?:[\s;\ufeff]|{tokens.COMMENT})*+(?P<line>(?P<word>package|import|require)\s[^;{{}}()]*;)"
)


def source_changes(java: PlainJava, changes: Sequence[TextChange]) -> list[TextChange] | None:
    """None if they change generated text, or change two copies of one text in different ways."""
    if java.is_unchanged:
        return list(changes)
    header = _header(java.text)
    header_end = tokens.after_spacing(java.text, header[-1].end() if header else 0)
    early = [each for each in changes if each.end <= header_end]
    found = _import_changes(java, applied(java.text[:header_end], early)) if early else None
    rest = changes if found is None else [each for each in changes if each.end > header_end]
    found = found or []
    for change in rest:
        if span := java.copied(change.start, change.end):
            found.append(TextChange(*span, change.text))
            continue
        if slid := _slid(java, change):
            found.append(slid)
            continue
        for forms in _narrowed(java.text, change):
            spans = ((java.copied(each.start, each.end), each.text) for each in forms)
            if (own := next((TextChange(*span, text) for span, text in spans if span), None)) is None:
                return None
            found.append(own)
    return merged(found)


def _slid(java: PlainJava, change: TextChange) -> TextChange | None:
    """New lines after generated code, such as a new last method, go after the user's code before it."""
    at = tokens.after_spacing(java.text, change.start)
    span = java.copied(at, at + 1) if change.start == change.end and NEWLINE.match(change.text) else None
    if span is None:
        return None
    at = len(java.source[: span[0]].rstrip())
    above = java.source[line_around(java.source, at)[0] : at]
    indent = above[: len(above) - len(above.lstrip())] + ("    " if above.endswith("{") else "")
    newline = found[0] if (found := NEWLINE.search(java.source)) else "\n"
    lines = textwrap.dedent(NEWLINE.sub("\n", change.text)).strip("\n").split("\n")
    return TextChange(at, at, newline * 2 + newline.join(each and indent + each for each in lines))


def merged(changes: Iterable[TextChange]) -> list[TextChange] | None:
    """In order, and each once. None if two overlap."""
    ordered = sorted(dict.fromkeys(changes), key=lambda each: each[:2])
    return None if any(one.end > other.start for one, other in pairwise(ordered)) else ordered


def token_changes(text: str, changes: Iterable[TextChange]) -> list[TextChange]:
    """The least changes that give the same tokens."""
    return [forms[-1] for change in changes for forms in _narrowed(text, change)]


def _narrowed(text: str, change: TextChange) -> Iterator[list[TextChange]]:
    """For each run of changed tokens, the ways to write it: with more of the white space around it first."""
    old, new = tokens_of(text[change.start : change.end]), tokens_of(change.text)

    def edges(found: list[re.Match[str]], run: range, length: int) -> tuple[int, int, int, int]:
        """The end of the token before, the start and end of the run, and the start of the token after."""
        before = found[run.start - 1].end() if run.start else 0
        after = found[run.stop].start() if run.stop < len(found) else length
        return (
            (before, found[run[0]].start(), found[run[-1]].end(), after)
            if run
            else (before, after, before, after)
        )

    for gone, come in differing([each[0] for each in old], [each[0] for each in new]):
        was, now = edges(old, gone, change.end - change.start), edges(new, come, len(change.text))
        ways = [(0, 3), (1, 3), (0, 2), *([(1, 2)] if gone and come else [])]
        if len(gone) == len(come):
            ways = [(1, 2)]
        yield [
            TextChange(change.start + was[low], change.start + was[high], change.text[now[low] : now[high]])
            for low, high in ways
        ]


def _header(text: str) -> list[re.Match[str]]:
    lines, at = [], 0
    while found := _HEADER_LINE.match(text, at):
        lines.append(found)
        at = found.end()
    return lines


def _spelling(line: re.Match[str]) -> str:
    return " ".join(each[0] for each in tokens.tokens_in(line["line"]))


def _import_changes(java: PlainJava, header: str) -> list[TextChange] | None:
    """Only the imports that a new header adds and removes. None if it does anything else to the code."""
    new = _header(header)
    if tokens.after_spacing(header, new[-1].end() if new else 0) < len(header):
        return None
    before, after = ({_spelling(each): each["line"] for each in lines} for lines in (_header(java.text), new))
    if not (differences := before.keys() ^ after.keys()) or not all(
        each.startswith("import ") for each in differences
    ):
        return None
    source, lines = java.source, _header(java.source)
    # An import that a macro takes away, as Lombok's are, is in neither header.
    gone = [each for each in lines if _spelling(each) in before.keys() - after.keys()]
    removals = [_removal(source, each) for each in gone]
    kept = [each for each in lines if each not in gone]
    additions = [_addition(source, kept, line) for key, line in after.items() if key not in before]
    return [*removals, *additions]


def _removal(source: str, line: re.Match[str]) -> TextChange:
    start, end = line_around(source, line.start("line"))
    if source[start:end].strip() != line["line"]:
        return TextChange(*line.span("line"), "")
    return TextChange(start, found.end() if (found := NEWLINE.match(source, end)) else end, "")


def _addition(source: str, lines: Sequence[re.Match[str]], new: str) -> TextChange:
    """Among the imports in order of name; else above the requires; else below the package line."""
    newline = found[0] if (found := NEWLINE.search(source)) else "\n"
    imports = [each for each in lines if each["word"] == "import"]
    later = (
        [each for each in imports if each["line"] > new]
        if imports
        else [each for each in lines if each["word"] == "require"]
    )
    if later:
        return TextChange(later[0].start("line"), later[0].start("line"), new + newline)
    if not lines:
        at = int(source.startswith("\ufeff"))
        return TextChange(at, at, new + newline * 2)
    at = (imports or lines)[-1].end()
    rest = source[at : line_around(source, at)[1]]
    at += len(rest) if rest.lstrip().startswith("//") else 0
    return TextChange(at, at, newline * (1 if imports else 2) + new)
