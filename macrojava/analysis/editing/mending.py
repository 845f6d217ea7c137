"""Plain Java for a file in any state. Each way is tried only if those before it fail.

1. The file expands as it is.
2. It expands with a patch on the line that is being typed.
3. It expands with its broken statements and members blanked, and perhaps with a patch too.
4. It is taken for Java, without its requires.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from macrojava.analysis.calls import blanked
from macrojava.analysis.document import Document
from macrojava.analysis.editing.differences import Span, TextChange, applied
from macrojava.analysis.editing.narrowing import Baseline
from macrojava.analysis.editing.patches import Patch, patches
from macrojava.analysis.editing.plain_java import PlainJava, Trace
from macrojava.analysis.editing.tracing import PieceTracer, macros_names
from macrojava.files.dependencies import Dependency
from macrojava.java.tokens import is_word
from macrojava.text.diagnostics import Diagnostic, MacroError
from macrojava.text.files import TextFile
from macrojava.translation.translator import Translator

#: Patches that parse, but that a macro refuses. Each costs a whole expansion.
_REFUSALS = 2
#: Blanking one mistake may bring the next to light.
_BLANKINGS = 3
_ITEMS = ("blockStatement", "classMemberDeclaration")


class JavaOutput(NamedTuple):
    java: PlainJava
    #: The files that its calls add, by name in the output tree. They are traced to the same source.
    added: dict[str, PlainJava]
    #: The names of libraries' files that belong beside it.
    needed: list[str]
    dependencies: dict[Dependency, str]
    #: The Java of the `needed` files, by name, for a caller that has expanded them in turn.
    libraries: Mapping[str, str] = {}


def parses(translator: Translator, text: str) -> bool:
    unit = translator.unit("", text)
    unit.explains = False
    with suppress(MacroError):
        return unit.parse() is not None
    return False


def expanded(translator: Translator, path: str, text: str, cursor: int | None = None) -> JavaOutput:
    """The line of the `cursor` may be unfinished."""
    return _Mender(translator, path, text, cursor).expanded(for_typing=False)


def typed(translator: Translator, path: str, text: str, cursor: int, baseline: Baseline | None) -> PlainJava:
    """Only for completing at the cursor: with a place there, no stand-in, and perhaps narrowed."""
    narrowed = baseline.narrowed(translator, text, cursor) if baseline else None
    java = _Mender(translator, path, narrowed or text, cursor).expanded(for_typing=True).java
    return replace(java.as_typed(), source=text)


class _Mender:
    def __init__(self, translator: Translator, path: str, text: str, cursor: int | None) -> None:
        self._translator, self._path, self._source, self._cursor = translator, path, text, cursor
        self._text = " " + text[1:] if text.startswith("\ufeff") else text
        self._dependencies: dict[Dependency, str] = {}
        #: Of the last attempt. A failure to parse has none.
        self._errors: Sequence[Diagnostic] = ()

    def expanded(self, *, for_typing: bool) -> JavaOutput:
        with suppress(MacroError):
            unit = self._translator.unit(self._path, self._text, full=False)
            if unit.is_plain():  # unless a macro of `--require` changes
                return JavaOutput(PlainJava.unchanged(self._source), {}, [], unit.uses.dependencies)
        if whole := self._attempt([]):
            return (for_typing and self._lacks_a_place(whole.java) and self._patched([])) or whole
        errors = self._errors
        if found := self._patched([]):
            return found
        document = Document(self._path, self._text, self._translator)
        return (None if document.failing_requires else self._salvaged(errors)) or self._rough(document)

    def _lacks_a_place(self, java: PlainJava) -> bool:
        """As between the brackets of `[]`, where no text is there to be copied."""
        at = self._cursor
        return (
            at is not None
            and java.cursor_at(at) is None
            and not any(map(is_word, self._text[max(0, at - 1) : at + 1]))
        )

    def _patched(self, blanks: list[Span]) -> JavaOutput | None:
        refusals = 0
        for patch in patches(self._text, self._cursor) if self._cursor is not None else ():
            if found := self._attempt(blanks, patch):
                return found
            if (refusals := refusals + bool(self._errors)) == _REFUSALS:
                break
        return None

    def _salvaged(self, errors: Sequence[Diagnostic]) -> JavaOutput | None:
        blanks: list[Span] = []
        for _ in range(_BLANKINGS):
            if not (faulty := [each for each in self._faulty(blanks, errors) if each not in blanks]):
                break
            blanks = sorted({*blanks, *faulty})
            at = -1 if self._cursor is None else self._cursor
            others = [(start, end) for start, end in blanks if not start <= at <= end]
            if found := (0 < len(others) < len(blanks) and self._patched(others)) or self._attempt(blanks):
                return found
            errors = self._errors
        return None

    def _faulty(self, blanks: list[Span], errors: Sequence[Diagnostic]) -> Iterator[Span]:
        """The statements and members that do not parse, or else those in which a macro has failed."""
        document = Document(self._path, self._blanked(blanks), self._translator)
        if (parsed := document.parsed) is None:
            yield from document.broken()
            return
        starts = TextFile("", self._text).line_starts
        for place in (each.location for each in errors):
            if place and place.path == self._path and 0 < place.line <= len(starts):
                around = parsed.path_to(starts[place.line - 1] + place.column - 1)
                items = [each for each in around if each.rule in _ITEMS]
                yield from (parsed.span(each.start, each.stop) for each in items[-1:])

    def _blanked(self, blanks: Sequence[Span]) -> str:
        text = self._text
        for start, end in blanks:
            text = text[:start] + blanked(text[start:end]) + text[end:]
        return text

    def _attempt(self, blanks: list[Span], patch: Patch | None = None) -> JavaOutput | None:
        unit = self._translator.unit(self._path, applied(self._blanked(blanks), patch or ()))
        unit.explains = False
        try:
            expansion = unit.expand()
        except MacroError as failure:
            self._errors = failure.diagnostics
            return None
        finally:
            self._dependencies.update(unit.uses.dependencies)
        needed = list(unit.uses.needed)
        if expansion is None:
            return JavaOutput(PlainJava.unchanged(self._source), {}, needed, self._dependencies)
        tracer = PieceTracer(unit, self._source, blanks, patch)
        java = tracer.plain_java(expansion.pieces)
        if self._cursor is not None:
            at = java.cursor_at(self._cursor)
            hidden = frozenset[str]() if at is None else macros_names(expansion.pieces, java, at)
            java = replace(java, cursor=self._cursor, hidden=hidden)
        added = {name: tracer.plain_java(pieces) for name, pieces, _ in expansion.files}
        return JavaOutput(java, added, needed, self._dependencies)

    def _rough(self, document: Document) -> JavaOutput:
        requires = [(line.start, line.end) for line in document.requires]
        edges = [0, *(edge for span in requires for edge in span), len(self._text)]
        traces = [Trace(start, end, start, end) for start, end in zip(edges[::2], edges[1::2], strict=True)]
        text = applied(self._text, (TextChange(*each, " " * (each[1] - each[0])) for each in requires))
        java = PlainJava(self._source, text, traces, [(0, len(text))], is_rough=True)
        return JavaOutput(java, {}, [], self._dependencies)
