"""Replaces a call by its expansion, and proves the edit before offering it.

The edited file is expanded again, and must come to the same Java as before. Where one call cannot go
alone, as when its neighbour's added statement must stay before its own, more calls are taken.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from macrojava.analysis.calls import ParsedFile, Written
from macrojava.analysis.document import Document
from macrojava.analysis.shares import Expanded, Stretch, margin
from macrojava.java import tokens
from macrojava.java.hooks import BODIES
from macrojava.java.literals import java_literal, string_value
from macrojava.text.diagnostics import MacroError
from macrojava.text.files import NEWLINE
from macrojava.trees.origins import raw_text_of

_TOKEN = re.compile(rf"{tokens.OPAQUE.pattern}|[\w$]+|\S", re.S)
_FRESH = re.compile(r"(?<= )([\w$]+?)(?:\$\d+)+(?= )")


class Replacement(NamedTuple):
    start: int
    end: int
    #: Its offset in the expansion, which orders the edits at one place.
    order: int
    text: str
    #: A member or an import, whose place among the others does not matter.
    is_movable: bool = False


class Inlining(NamedTuple):
    title: str
    replacements: list[Replacement]
    #: The texts of the files that the calls added, which must now be sources, by their names in a root.
    files: dict[str, str]


def inlined(document: Document, offset: int) -> Inlining | None:
    """For the innermost call around an offset that can be replaced."""
    parsed = document.parsed
    if not (parsed and (calls := parsed.calls_at(offset)) and document.recording.expansion):
        return None
    statement = _statement_around(calls[0], parsed)
    expanded = Expanded(document.recording, parsed, statement)
    inliner, macro = _Inliner(document, parsed, expanded), calls[-1].macro
    ways = [(f"Replace `{call.macro.name}` by its expansion", [call]) for call in reversed(calls)]
    alike, every = (
        _outermost([each for each in expanded.calls if each.macro is macro]),
        _outermost(expanded.calls),
    )
    all_alike = f"Replace all {len(alike)} calls of `{macro.name}` by their expansions"
    if statement:
        inside = [each for each in every if statement.start <= each.start < statement.end]
        title = all_alike if inside == alike else "Replace the calls in this statement by their expansions"
        ways.append((ways[-1][0] if len(inside) == 1 else title, [statement]))
    if len(alike) > 1:
        ways.append((all_alike, alike))
    if len(every) > len(alike):
        ways.append(("Replace every call in this file by its expansion", every))
    for title, chosen in ways:
        if found := inliner.proven(chosen):
            return Inlining(title, *found)
    return None


def _statement_around(call: Written, parsed: ParsedFile) -> Written | None:
    """As if it were all one call, for where added statements have made finishing rewrite it."""
    around = [
        each
        for each in parsed.path_to(parsed.file.raw_offset(call.start))
        if each.kind.key == "blockStatement"
    ]
    around = [each for each in around if each.start <= call.start and call.end <= each.stop]
    return call._replace(start=around[-1].start, end=around[-1].stop) if around else None


def _outermost(calls: Sequence[Written]) -> list[Written]:
    found: list[Written] = []
    for call in calls:
        if not found or found[-1].end <= call.start:
            found.append(call)
    return found


class _Inliner:
    def __init__(self, document: Document, parsed: ParsedFile, expanded: Expanded) -> None:
        self._document, self._parsed, self._expanded, self._text = document, parsed, expanded, expanded.text
        self._before = _spelt(expanded.text)

    def proven(self, calls: Sequence[Written]) -> tuple[list[Replacement], dict[str, str]] | None:
        """The edits, and the files to create."""
        shares = [self._expanded.share(call) for call in calls]
        for call, share in zip(calls, shares, strict=True):
            change = self._expanded.change_of(call)
            if call in self._expanded.calls and (change is None or (share.result is None and change.after)):
                return None  # a macro around it drops it
        additions = [edit for share in shares for run in share.additions for edit in self._additions(run)]
        results = [self._results(call, share.result) for call, share in zip(calls, shares, strict=True)]
        for choice in dict.fromkeys(zip(*results, strict=True)):
            edits = sorted([*choice, *additions])
            outcome = self._outcome(edits)
            if outcome and (shared := [e for e in edits if e.is_movable and self._has_grown(e, outcome[0])]):
                edits = [each for each in edits if each not in shared]  # other calls still add these
                outcome = self._outcome(edits)
            if outcome and self._is_same(outcome[0], additions):
                gone = {name: text for name, text in self._expanded.files.items() if name not in outcome[1]}
                return edits, gone
        return None

    def _results(self, call: Written, run: Stretch | None) -> list[Replacement]:
        """What may take the call's place. Inside another call, the brackets that it needs may differ."""
        text, raw = self._document.text, self._expanded.file.raw_offset
        start, end = raw(call.start), raw(call.end)
        if run is None:
            own_line = re.compile(r"[ \t]*(?:\r\n?|\n)").match(text, end)
            indent = margin(text, start)
            is_alone = (
                own_line and text[: start - len(indent)][-1:] in "\r\n" and text[:start].endswith(indent)
            )
            removal = (
                Replacement(start - len(indent), own_line.end(), 0, "")
                if own_line and is_alone
                else Replacement(start, end, 0, "")
            )
            return [removal, *[Replacement(start, end, 0, "{ }")] * 2, Replacement(start, end, 0, ";")]
        margins = self._expanded.margin(run.start), margin(text, start)
        bare, whole = (
            _moved(each, *margins)
            for each in (self._expanded.balanced(run), self._text[run.left : run.right])
        )

        def spaced(code: str) -> Replacement:
            before, after = (
                tokens.fuses(text[start - 1 : start] or " ", code[0]),
                tokens.fuses(code[-1], text[end : end + 1] or " "),
            )
            return Replacement(start, end, run.start, (" " if before else "") + code + (" " if after else ""))

        return [spaced(each) for each in (bare, whole, f"({bare})", f"{{ {bare} }}")]

    def _additions(self, run: Stretch) -> Iterator[Replacement]:
        text, source = self._text, self._document.text
        if self._expanded.is_import(run):
            prelude, newline = self._document.prelude, self._document.newline
            at = prelude[-1].end() if prelude else 0
            for start, end in _members(text, run.start, run.end):
                yield Replacement(
                    at,
                    at,
                    start,
                    (newline if at else "") + text[start:end] + (newline if not at else ""),
                    True,
                )
            return
        gap = source[run.before : run.after]
        at = run.before if run.before and (run.follows or not gap.strip()) else run.after
        around = [each for each in self._parsed.path_to(at) if self._holds(each.start, each.end, at)]
        is_listed = not around or around[-1].kind.key in (*BODIES, "compilationUnit")
        for start, end in _members(text, run.start, run.end) if is_listed else [(run.start, run.end)]:
            code = text[start:end]
            if at == run.before and at:
                placed = text[len(text[:start].rstrip()) : end]
                if end == run.end and not gap[:1].isspace():
                    placed += text[end : len(text) - len(text[end:].lstrip())]
            else:
                placed = text[start : len(text) - len(text[end:].lstrip())]
            yield Replacement(at, at, start, placed, is_listed and not self._needs_added_field(code))

    def _holds(self, start: int, end: int, at: int) -> bool:
        raw = self._expanded.file.raw_offset
        return raw(start) < at < len(self._document.text[: raw(end)].rstrip())

    def _needs_added_field(self, member: str) -> bool:
        """Such a field must stay after the other: initialisers run in order."""
        head, _, initialiser = _spelt(member).partition(" = ")
        if "{" in head:
            return False
        names = set(re.findall(r"[\w$]+", initialiser))
        return any(_spelt(f"{name} =") in self._before and name not in self._document.code for name in names)

    def _outcome(self, edits: Sequence[Replacement]) -> tuple[str, set[str]] | None:
        """The tokens and added files of the edited text. No line moves, since a macro may quote its line."""
        text, parts, done = self._document.text, [], 0
        for edit in edits:
            if edit.start < done:
                return None
            parts += [
                text[done : edit.start],
                _on_one_line(edit.text),
                *NEWLINE.findall(text, edit.start, edit.end),
            ]
            done = edit.end
        unit = self._document.unit("".join(parts) + text[done:])
        try:
            expansion = unit.expand()
        except MacroError:
            return None
        if unit.uses.needed.keys() != self._expanded.recording.unit.uses.needed.keys():
            return None
        if expansion is None:
            return _spelt(unit.text.raw), set()
        return _spelt(raw_text_of(expansion.pieces)), {name for name, _, _ in expansion.files}

    def _has_grown(self, edit: Replacement, after: str) -> bool:
        code = _spelt(edit.text)
        return after.count(code) > self._before.count(code)

    def _is_same(self, after: str, edits: Sequence[Replacement]) -> bool:
        before = self._before
        for code in (_spelt(each.text) for each in edits if each.is_movable):
            if before != after and before.count(code) == after.count(code):
                before, after = before.replace(code, ""), after.replace(code, "")
        return _renumbered(before) == _renumbered(after)


def _members(text: str, start: int, end: int) -> Iterator[tuple[int, int]]:
    """The `pretty` layout begins each on a line of its own."""
    depth = 0
    for token in _TOKEN.finditer(text, start, end):
        depth += (token[0] in ("{", "(")) - (token[0] in ("}", ")"))
        if (
            depth == 0
            and token[0] in (";", "}")
            and text.startswith(("\n", "\r"), token.end())
            and token.end() < end
        ):
            yield start, token.end()
            start = end - len(text[token.end() : end].lstrip())
    yield start, end


def _moved(code: str, old: str, new: str) -> str:
    """With another margin for its later lines."""
    return code if old == new else re.sub(rf"(?<=\n){re.escape(old)}(?![\r\n])", lambda _: new, code)


def _on_one_line(code: str) -> str:
    def plain(found: re.Match[str]) -> str:
        token = found[0]
        return (
            " "
            if token[0] == "/"
            else java_literal(string_value(token))
            if token.startswith('"""')
            else token
        )

    return NEWLINE.sub(" ", tokens.OPAQUE.sub(plain, code))


def _spelt(code: str) -> str:
    """Its tokens, each between two spaces of its own, so that a search finds only whole ones."""
    return "".join(f" {token} " for token in _TOKEN.findall(_on_one_line(code)))


def _renumbered(spelt: str) -> str:
    """Fresh names are numbered in the order in which they first appear."""
    numbers: dict[str, int] = {}
    return _FRESH.sub(lambda name: f"{name[1]}${numbers.setdefault(name[0], len(numbers))}", spelt)
