"""Keeps hygiene for a macro that works with strings.

In `` `statement[ { int n = 1; twice!(n + 1); } ]` ``, the second `n` is the quoted variable. If
`Twice` makes a string of its argument, and then code that holds that whole string, it still is. That
code may be a returned string, an inserted one, or the template of `quote`.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from types import CodeType, FrameType, FunctionType

from macrojava.java import tokens
from macrojava.names import scopes
from macrojava.names.spelling import canonical, name_of, names_in, words_in
from macrojava.trees import shape
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call, Piece, Source, Splice, computed, text_of
from macrojava.trees.tree import Tree

#: The names in a text that other expansions quoted, by their offsets in it.
_Names = dict[int, Piece]


class Strings:
    """The strings that one body has made of matches.

    `declared` are the names that quoted text declares anywhere in the file.
    """

    def __init__(self, call: Call | None, declared: Collection[str]) -> None:
        self._call, self._declared = call, declared
        #: The expansions whose quotations led to the call.
        self.makers: list[Call] = []
        while call and (call := call.site[0].call):
            self.makers.append(call)
        #: The strings that hold quoted names. None where the same one stood for different variables.
        self._strings: dict[str, _Names | None] = {}
        #: Every string with its match, and the code that has been made of strings.
        self.made: list[tuple[Tree, str]] = []
        self._codes: list[Piece] = []
        #: The names that its built templates have declared.
        self._declared_here: set[str] = set()
        self._confused: list[str] = []
        #: The strings of matches that a template may also have of its own.
        self._ambiguous: dict[str, None] = {}

    def note(self, tree: Tree, pieces: Sequence[Piece]) -> None:
        """The body has read a tree, which has this text, as a string."""
        source = Source(pieces)
        text = source.text.rstrip()
        # Any word may get its origin back. Whether it is a variable is for the resolver to say, later.
        found = [each.span() for each in names_in(text, 0, len(text)) if canonical(each[0]) in self._declared]
        quoted = {
            at: piece
            for at, end in found
            if (piece := source.piece_at(at, end))[0].quoted and piece[2] - piece[1] == end - at
        }
        # The body may repeat a name that its caller declares in the text, and then both must stay alike.
        bound = _bound_in(tree) if any(piece[0].call in self.makers for piece in quoted.values()) else ()
        names = {
            at: piece
            for at, piece in quoted.items()
            if piece[0].call is not self._call
            and not (piece[0].call in self.makers and (canonical(text_of([piece])), piece[0].call) in bound)
        }
        if found:
            earlier = self._strings.get(text, names)
            self._strings[text] = names if earlier is not None and _calls(earlier) == _calls(names) else None

    def owner_of(self, name: str) -> Call | None:
        """The expansion whose variable the body has read as this string; None for the user's."""
        return next((origin.call for origin, _, _ in (self._strings.get(name) or {}).values()), None)

    def became_code(self, text: str) -> bool:
        return any(text in text_of([code]) for code in self._codes)

    @property
    def confused(self) -> list[str]:
        """The strings that stood for different variables, and have gone into code all the same."""
        clashing = (
            each for each in self._ambiguous if any(word in self._declared for word in words_in(each))
        )
        return [*self._confused, *clashing]

    def in_template(self, template: Piece, writer: FrameType) -> list[Piece]:
        """A part of a template that was built at run time. What came from a match is not quoted by this call.

        If the `writer`'s own strings have the same text, there is no telling which places came from the
        match. That matters only if it has a name that a quotation declares.
        """
        self._codes.append(template)
        source, texts = Source([template]), dict[str, bool]()
        for tree, string in self.made:
            text = (text_of([computed(string)]) if "\\u" in string else string).strip()
            if text and text in source.text:
                texts[text] = shape.category(tree) == "name" and not self.owner_of(text)
        if not (stretches := _stretches(texts, source.text)):
            return [template]
        own, edits = " ; ".join(_strings_of(writer)), list[Splice]()
        known = {*words_in(own), *(word for text in texts for word in words_in(text))}
        is_all_seen = all(word in known or word.isdigit() for word in words_in(source.text))
        for start, text in stretches:
            if not is_all_seen or any(at >= 0 for at in _places(text, own)):
                self._ambiguous[text] = None
                if texts[text] or canonical(text) in self._declared_here:
                    continue
            edits.append((start, start + len(text), self._with_owners(text)))
        return source.spliced(edits) if edits else [template]

    def note_declared(self, names: Iterable[str]) -> None:
        """A built template declares these."""
        self._declared_here.update(names)

    def _with_owners(self, text: str) -> list[Piece]:
        if (names := self._strings.get(text, {})) is None:
            self._confused.append(text)
        splices = ((at, at + piece[2] - piece[1], [piece]) for at, piece in (names or {}).items())
        return Source([computed(text, self._call)]).spliced(splices)

    def restored(self, code: Piece) -> list[Piece]:
        """A string of code, in which the variables of other expansions have their origins again."""
        self._codes.append(code)
        if all(names == {} for names in self._strings.values()):
            return [code]
        source, edits = Source([code]), list[Splice]()
        for start, text in _stretches(self._strings, source.text):
            if (names := self._strings[text]) is None:
                self._confused.append(text)
            edits += [
                (start + at, start + at + piece[2] - piece[1], [piece]) for at, piece in (names or {}).items()
            ]
        return source.spliced(edits) if edits else [code]


def _strings_of(frame: FrameType) -> Iterator[str]:
    """The constant strings of some running code, and of the functions and variables of its module."""
    stack: list[object] = [frame.f_code, *frame.f_globals.values()]
    while stack:
        top = stack.pop()
        if isinstance(top, str):
            yield top
        elif isinstance(top, FunctionType) and top.__globals__ is frame.f_globals:
            stack.append(top.__code__)
        elif isinstance(top, CodeType):
            stack += top.co_consts


def _calls(names: _Names) -> dict[int, Call | None]:
    return {at: piece[0].call for at, piece in names.items()}


def _bound_in(tree: Tree) -> set[tuple[str, Call | None]]:
    return {(name_of(name), name.origin.call) for name in scopes.binders(Cursor(tree))}


def _stretches(texts: Iterable[str], code: str) -> list[tuple[int, str]]:
    """Where some texts stand in code, in order and with no overlap. A longer text wins."""
    taken, found = bytearray(len(code)), []
    for text in sorted(texts, key=len, reverse=True):
        for start in _places(text, code):
            if not any(taken[start : start + len(text)]):
                taken[start : start + len(text)] = b"\1" * len(text)
                found.append((start, text))
    return sorted(found)


def _places(text: str, code: str) -> Iterator[int]:
    """Where a text stands in code, and not as part of a longer name."""
    at = code.find(text)
    while at >= 0:
        before, after = code[max(0, at - 1) : at], code[at + len(text) : at + len(text) + 1]
        if not (tokens.fuses(before or " ", text[0]) or tokens.fuses(text[-1], after or " ")):
            yield at
        at = code.find(text, at + len(text))
