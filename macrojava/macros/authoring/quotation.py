"""Quotations: text with holes, and what each kind of value becomes in a hole."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from types import FrameType
from typing import NamedTuple

from macrojava.engine.rules import Kind
from macrojava.java import tokens
from macrojava.java.files import JavaFile
from macrojava.java.grammar import java_parser
from macrojava.java.literals import Surroundings, escaped, java_literal
from macrojava.java.platform import outer_names_in
from macrojava.macros.authoring.match import Match, StatementCaptures, cursor_of, new_root
from macrojava.macros.finishing.needs import Qualifier
from macrojava.macros.language.language import Languages, plain_java
from macrojava.macros.language.model import MacroFile
from macrojava.macros.quotations.grafting import Filling
from macrojava.macros.quotations.stand_ins import NOTHING, calls_as_text
from macrojava.macros.quotations.string_hygiene import Strings
from macrojava.macros.running.environment import filling_outside_macros
from macrojava.macros.running.invocation import INVOCATION, code_piece
from macrojava.names import scopes
from macrojava.names.imports import Import
from macrojava.names.spelling import name_of
from macrojava.text.diagnostics import Location, MacroError, Note, error
from macrojava.text.files import NEWLINE
from macrojava.trees import shape
from macrojava.trees.origins import Origin, Piece, Source, computed, text_of
from macrojava.trees.parsing import parse_whole
from macrojava.trees.tree import Tree, group
from macrojava.types.java_type import JavaType, package_of

_HOLE = "\ufffc"
_OPAQUE = re.compile(rf"{tokens.OPAQUE.pattern}|'\\?{_HOLE}'", re.S)
_QUOTATION_MARK = re.compile(r"[`']\w+\[|\][`']")
_SPECIAL = re.compile(r"\][`']|(?<=\\)#")


class Blank(NamedTuple):
    """A hole. A splice has the texts that go before, between and after its items."""

    location: Location | None
    separators: tuple[JavaFile, JavaFile, JavaFile] | None = None


class Home(NamedTuple):
    """The macro file that a quotation stands in, whose grammar and imports it has."""

    file: MacroFile
    languages: Languages


def current_filling() -> Filling:
    invocation = INVOCATION.get()
    return invocation.filling if invocation else filling_outside_macros()


class Quotation:
    """Called with the values of its holes, in order."""

    def __init__(
        self, rule: str, parts: Sequence[JavaFile | Blank], home: Home | None, location: Location | None
    ) -> None:
        self.rule, self._home, self.location = rule, home, location
        self._parts = parts
        text = "".join(_HOLE if isinstance(part, Blank) else part.text.replace(_HOLE, "?") for part in parts)
        self._surroundings, self._outer_names = _surroundings(text), outer_names_in(text)
        #: Set for a built template: the code that gave it.
        self._writer: FrameType | None = None

    def __call__(self, *values: object) -> Match:
        filling = current_filling()
        filling.needs.outer_names |= self._outer_names
        values = tuple(list(value) if isinstance(value, Iterator) else value for value in values)
        parts = self._filled_parts(values, filling, expand=False)
        # A raw macro may pass on calls that only its own syntax gave a place to. Unless the
        # quotation has such a place too, their results go in instead.
        calls = {
            kind for part in parts if type(part) is Tree and part.pending for kind in calls_as_text(part)
        }
        if calls:
            with suppress(MacroError):
                if calls <= _kinds_in(tree := self._tree(parts, filling)):
                    return new_root(tree)
            parts = self._filled_parts(values, filling, expand=True)
        return new_root(self._tree(parts, filling))

    def of_built_template(self, strings: Strings, writer: FrameType, *values: object) -> Match:
        """For a template that may hold the strings of matches. A first filling shows what it declares."""
        trial = self(*values)
        if not strings.made:
            return trial
        own = (
            each for each in scopes.binders(cursor_of(trial)) if each.origin.call is current_filling().call
        )
        strings.note_declared(map(name_of, own))
        self._writer = writer
        return self(*values)

    def _filled_parts(self, values: Sequence[object], filling: Filling, expand: bool) -> list[Piece | Tree]:
        parts: list[Piece | Tree] = []
        holes = zip(values, self._surroundings, strict=True)
        for part in self._parts:
            if isinstance(part, Blank):
                value, inside = next(holes)
                value = _expanded(value) if expand and inside == "code" else value
                new = _inserted(part, value, inside, filling)
                if self.rule == "macroDefinition" and inside == "code":
                    new = [_kept_quoted(each, parts, filling) for each in new]
                parts += (
                    new if inside in ("code", "comment") else _apart_from_escape(parts[-1:], new, filling)
                )
            else:
                parts += self._own_text(part, filling)
        return parts

    def _own_text(self, part: JavaFile, filling: Filling) -> list[Piece]:
        if self._writer is not None and (invocation := INVOCATION.get()):
            return invocation.strings.in_template(_quoted(part, filling), self._writer)
        return [_quoted(part, filling)]

    def _tree(self, parts: list[Piece | Tree], filling: Filling) -> Tree:
        try:
            if self._home is None:
                return filling.fill(self.rule, parts, plain_java())
            file, languages = self._home
            return filling.fill(self.rule, parts, languages.of_file(file), file.imports)
        except MacroError as failure:
            raise self._placed(failure) from None

    def __repr__(self) -> str:
        text = "".join("#…" if isinstance(part, Blank) else part.raw for part in self._parts)
        return f"{self.rule}[ {' '.join(text.split())} ]"

    def _placed(self, failure: MacroError) -> MacroError:
        """The error stays in the quotation even when inserted text is where parsing stopped."""
        name = self.rule.rpartition(":")[2]
        first = failure.diagnostics[0]
        if first.message.endswith("found `#`") and len(self._parts) == 1:
            first = first._replace(
                notes=(*first.notes, Note("only a quotation in backquotes inserts with `#`"))
            )
        if self.location is None or (first.location and first.location.path == self.location.path):
            return MacroError(first._replace(message=f"in this `{name}` quotation: {first.message}"))
        notes = [Note("in this inserted code", first.location)] if first.location else []
        return error(f"in this `{name}` quotation: {first.message}", self.location, *notes, *first.notes)


def _apart_from_escape(
    before: list[Piece | Tree], new: list[Piece | Tree], filling: Filling
) -> list[Piece | Tree]:
    """A digit after an octal escape, such as `\\0`, would become part of it."""
    earlier, text = (
        text_of([part for part in parts if not isinstance(part, Tree)]) for parts in (before, new)
    )
    if re.match(r"[0-7]", text) and re.search(r"\\[0-7]{1,2}$", earlier):
        return [computed(f"\\{ord(text[0]):03o}{text[1:]}", filling.call)]
    return new


def _kept_quoted(new: Piece | Tree, before: list[Piece | Tree], filling: Filling) -> Piece | Tree:
    """Java such as `']'` must not end the quotation that it goes into, in a macro that is being defined."""
    if isinstance(new, Tree) and shape.category(new) and _SPECIAL.search(text := new.text()):
        earlier = text_of([part for part in before if not isinstance(part, Tree) and part[0].quoted])
        if sum(1 if mark[-1] == "[" else -1 for mark in _QUOTATION_MARK.findall(earlier)) > 0:
            return computed(_SPECIAL.sub(r"\\\g<0>", text), filling.call)
    return new


def _kinds_in(skeleton: Tree) -> set[Kind]:
    """Of what was parsed, without the grafts."""
    kinds, stack = set(), [skeleton]
    while stack:
        kinds.add((tree := stack.pop()).kind)
        stack += tree.written_kids()
    return kinds


def _expanded(value: object) -> object:
    if isinstance(value, list | tuple):
        return [_expanded(item) for item in value]
    if isinstance(value, Match) and calls_as_text(cursor_of(value).tree) and (invocation := INVOCATION.get()):
        return new_root(invocation.expanded(cursor_of(value)))
    return value


def _surroundings(text: str) -> list[Surroundings]:
    found: dict[int, Surroundings] = {hole.start(): "code" for hole in re.finditer(_HOLE, text)}
    for token in _OPAQUE.finditer(text) if found else ():
        inside: Surroundings = (
            "comment" if token[0][0] == "/" else "character" if token[0][0] == "'" else "string"
        )
        for hole in re.finditer(_HOLE, token[0]):
            found[token.start() + hole.start()] = "text block" if token[0].startswith('"""') else inside
    return list(found.values())


def _quoted(file: JavaFile, filling: Filling) -> Piece:
    return (Origin(file, filling.call, quoted=True), 0, len(file.text))


def _inserted(blank: Blank, value: object, inside: Surroundings, filling: Filling) -> list[Piece | Tree]:
    if isinstance(value, StatementCaptures) and not value and inside == "code":
        return [NOTHING]
    if blank.separators is None:
        while isinstance(value, list | tuple):
            if len(value) > 1:
                message = f"this has {len(value)} items; insert them all with `#@`, or one with an index"
                raise error(message, blank.location)
            value = value[0] if value else ""
        if isinstance(value, JavaType) and inside == "code":
            return _type_as_code(value, filling)
        value = str(value) if isinstance(value, JavaType) else value
        one = _one(value, blank, inside, filling)
        if (
            isinstance(value, str)
            and inside == "code"
            and type(one) is tuple
            and (invocation := INVOCATION.get())
        ):
            return [*invocation.strings.restored(one)]
        return [one]
    if isinstance(value, str | Match) or not isinstance(value, Iterable):
        raise error(
            f"`#@` takes a sequence, not one {type(value).__name__}; write `#` for that", blank.location
        )
    items = [_inserted(Blank(blank.location), item, inside, filling) for item in value]
    if not items:
        return [NOTHING] if inside == "code" else []
    before, between, after = (_quoted(each, filling) for each in blank.separators)
    trees = [item[0] for item in items if isinstance(item[0], Tree)]
    if len(trees) == len(items) and not blank.separators[1].text.strip():
        if all(shape.category(tree) == "statement" for tree in trees):
            return [before, group(trees), after]  # where one statement is allowed, all go in braces
        between = between if blank.separators[1].text else computed(" ")
    return [before, *[part for item in items for part in (between, *item)][1:], after]


def _type_as_code(type: JavaType, filling: Filling) -> list[Piece | Tree]:
    """Hygiene guards its package as it does an import's, against a variable with that name."""
    package, text = package_of(type), str(type)
    if not package:
        return [computed(text, filling.call)]
    qualifier, rest = computed(f"{package}.", filling.call), text.removeprefix(f"{package}.")
    outermost = Import(package, re.split(r"[.<\[]", rest)[0])
    filling.needs.qualifiers[qualifier[0]] = Qualifier(outermost, awkward=False, is_fixed=True)
    return [qualifier, computed(rest, filling.call)]


def _one(value: object, blank: Blank, inside: Surroundings, filling: Filling) -> Piece | Tree:
    if not isinstance(value, Match | str | int | float | None):
        message = (
            f"cannot insert this {type(value).__name__}: give a match, a string, a number, a bool or None"
        )
        raise error(message, blank.location)
    if inside != "code":
        text = str(value) if isinstance(value, Match | str) else java_literal(value).removesuffix("L")
        if isinstance(value, Match):  # as in a text block, or the program would depend on how it was saved
            text = NEWLINE.sub("\n", text)
        return computed(escaped(text, inside), filling.call)
    if isinstance(value, Match):
        return shape.bare(cursor_of(value).tree)
    return code_piece(value, filling.call) if isinstance(value, str) else literal_tree(value, filling)


def literal_tree(value: object, filling: Filling) -> Tree:
    source = Source([computed(java_literal(value), filling.call)])
    return parse_whole(java_parser(), "expression" if source.text[0] == "-" else "primaryExpression", source)
