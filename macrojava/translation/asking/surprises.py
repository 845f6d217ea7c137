"""Finds the names that calls have declared although their holes did not say so.

    String it;   …   keep!(1L);  show!(it);

Both calls are holes at first, and javac says that `it` is a `String`. To wait for every earlier hole would
take a round for each question, so that answer is given. But `keep!` then adds `long it = 1L;`. That is a
surprise: its hole gets the word `it`, which makes `show!` wait for it, and the file is expanded again.

It errs towards surprises, which cost only time.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Set

from macrojava.java.hooks import TYPE_DECLARATIONS
from macrojava.java.tokens import OPAQUE
from macrojava.macros.expansion.holes import ANY_NAME, member_word
from macrojava.macros.running.questions import Made
from macrojava.names import scopes
from macrojava.names.imports import Import
from macrojava.names.spelling import canonical, name_of, words_in
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call
from macrojava.trees.tree import CODE, GROUP


class Surprises:
    """For all the expansions of one file, whose text is `written`."""

    def __init__(self, written: str) -> None:
        self._written = written
        #: The names on which an answer may rest.
        self._names = set(map(canonical, words_in(written)))
        #: Of the many calls that may add the same member or import, only one needs to be waited for.
        self._added: set[str] = set()

    def note_names(self, generated: str) -> None:
        """Fresh names are left out: they hide nothing, and are numbered anew in each expansion."""
        self._names.update(each for each in words_in(generated) if "$" not in each)

    def words_of(self, made: Made) -> set[str]:
        """For the hole of a call that has run."""
        words = set[str]()
        for where, tree in made.trees:
            text = tree.text()
            if where == "file" or self._names.isdisjoint(map(canonical, words_in(OPAQUE.sub(" ", text)))):
                continue
            code = Cursor(tree)
            if not where.endswith("member"):
                words.update(word for name, word in _inside(code, made.input) if name in self._names)
            elif self._is_first(text):
                words.update(word for name, word in _members(code) if name in self._names)
        return words

    def importers(self, imports: Mapping[Import, Call], *, has_gaps: bool) -> Iterator[Call]:
        """Those whose imports may have given a name a meaning. One on demand only serves a missing name."""
        for imported, call in imports.items():
            matters = has_gaps if imported.name == "*" else imported.name in self._names
            if matters and f"import {imported};" not in self._written and self._is_first(str(imported)):
                yield call

    def _is_first(self, addition: str) -> bool:
        is_first = addition not in self._added
        self._added.add(addition)
        return is_first


def _members(code: Cursor) -> Iterator[tuple[str, str]]:
    """Each name with its word. A type may be named anywhere in what an answer rests on."""
    for binding in scopes.declared_members(items_of(code)):
        name = name_of(binding.name)
        yield name, ANY_NAME if binding.space == "type" else member_word(name)
    for constructor in code.found(lambda each: each.rule in scopes.CONSTRUCTORS):
        yield from ((name_of(each), member_word(name_of(each))) for each in constructor.named("identifier"))


def _inside(code: Cursor, given: Cursor) -> Iterator[tuple[str, str]]:
    """What a result or a statement declares: for the code after it, or for the code that it was given."""
    for unparsed in code.found(lambda each: each.kind is CODE):
        yield from ((name, name) for name in words_in(unparsed.text))
    following = [each.name for statement in items_of(code) for each in scopes.declared_by(statement)]
    inner = unquoted(_declarers(code))
    if inner:  # the user's own lambdas and blocks were in the hole too
        more: Set[str] = (Counter(map(name_of, inner)) - Counter(map(name_of, _declarers(given)))).keys()
        inner = [each for each in inner if name_of(each) in more]
    for each in [*unquoted(following), *inner]:
        holder = each.above()
        yield name_of(each), ANY_NAME if holder and holder.rule in TYPE_DECLARATIONS else name_of(each)


def _declarers(code: Cursor) -> list[Cursor]:
    return [*scopes.binders(code), *scopes.method_names(code)]


def unquoted(names: Iterable[Cursor]) -> list[Cursor]:
    """Hygiene keeps a quoted name from hiding any other."""
    return [each for each in names if not all(origin.quoted for origin, _, _ in each.tree.pieces())]


def items_of(code: Cursor) -> list[Cursor]:
    return code.children() if code.kind is GROUP else [code]
