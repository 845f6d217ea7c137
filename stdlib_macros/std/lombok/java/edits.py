"""Changes to a file, gathered from all features and made at once.

Whatever no change touches stays the user's own text, comments included, and so keeps its lines.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import cache

from macrojava import Match, ctx, new_match, quote

from .syntax import below, rule_of, spelled

Code = Match | str
Replacement = Code | Sequence[Code]

_MODIFIER_ORDER = ("public", "protected", "private", "abstract", "static", "final", "transient", "volatile")
_OPENING = 'open:"{"- rest:_*'
_ENUM_OPENING = 'open:("{" (enumConstant +/ ",")? ","? ";"-) rest:_*'
_CLOSING = "rest:(^[}]+ | _ &_)* close:_"
_BLOCKS = ("block", "constructorBody")


class Edits:
    """Each method takes matches of the file as written. Changes may lie inside one another."""

    def __init__(self) -> None:
        self._replaced: dict[Match, Callable[[Match], Replacement]] = {}
        self._first: dict[Match, list[Code]] = defaultdict(list)
        self._last: dict[Match, list[Code]] = defaultdict(list)
        self._after: dict[Match, list[Callable[[], Replacement]]] = defaultdict(list)
        self._closings: dict[Match, list[Code]] = defaultdict(list)
        self._modifiers: dict[Match, set[str]] = defaultdict(set)
        self._annotations: dict[Match, list[Match]] = defaultdict(list)
        self._constants: dict[Match, list[Code]] = defaultdict(list)
        self._moved: set[Match] = set()
        self._keyword = cache(lambda word: quote("modifier", "#0", word))
        self._done: dict[Match, Replacement] = {}

    def replace(self, match: Match, new: Replacement) -> None:
        self._replaced[match] = lambda _: new

    def rewrite(self, match: Match, function: Callable[[Match], Replacement]) -> None:
        """The function is given the match with the changes inside it made."""
        self._replaced[match] = function

    def add_first(self, body: Match, *code: Code) -> None:
        """Just inside a body's opening brace; in an enum, after the constants."""
        if code:
            self._first[body] += code

    def add_constants(self, body: Match, *code: Code) -> None:
        """Before an enum's own constants. Each ends in a comma."""
        self._constants[body] += code

    def add_last(self, body: Match, *code: Code) -> None:
        """Just inside a body's closing brace, and before what was added there earlier, as braces nest."""
        if code:
            self._last[body][:0] = code

    def add_after(self, match: Match, *code: Code) -> None:
        self._after[match].append(lambda: code)

    def close_after(self, match: Match, code: Code) -> None:
        """As `add_last`, where there is no brace: after a match, and after all that `add_after` adds."""
        self._closings[match].insert(0, code)

    def move_after(self, match: Match, moved: Match, wrap: Callable[[Match], Replacement]) -> None:
        """Puts a part of a match after it. Some other change must take that part from its place."""
        self._moved.add(moved)
        self._after[match].append(lambda: wrap(_one(self._done[moved])))

    def add_modifier(self, holder: Match, keyword: str) -> None:
        """In the customary order. `holder` has the modifiers and then the declaration as children."""
        later = _MODIFIER_ORDER[_MODIFIER_ORDER.index(keyword) + 1 :]
        following = [each for each in below(holder, "modifier") if spelled(each) in later]
        self._modifiers[following[0] if following else holder.children()[-1]].add(keyword)

    def add_annotation(self, holder: Match, text: str, origin: Match) -> None:
        """After those that the declaration begins with."""
        annotation = ctx.made_for(origin, text)
        self._annotations[next(filter(_is_no_annotation, holder.children()))].append(annotation)

    def applied(self, root: Match, parents: Mapping[Match, Match]) -> Match:
        """`parents` lists each match before those below it, and holds all that are changed."""
        changed = self._moved.union(
            self._replaced, self._first, self._last, self._after, self._closings, self._modifiers,
            self._annotations, self._constants,
        )  # fmt: skip
        assert all(each in parents for each in changed), "the walk has passed over a change"
        inside: dict[Match, dict[Match, Replacement]] = defaultdict(dict)
        for match in reversed([each for each in parents if each in changed]):
            above = parents[match]
            while above is not root and above not in changed:
                above = parents[above]
            new = match.replace(inside.pop(match)) if match in inside else match
            inside[above][match] = self._done[match] = self._changed(match, new)
        return root.replace(inside[root]) if inside[root] else root

    def _changed(self, match: Match, new: Match) -> Replacement:
        if first := self._first.get(match):
            opening = _ENUM_OPENING if rule_of(match) == "enumBody" else _OPENING
            new = _beside(new, opening, "open", lambda brace: [brace, *first])
        if constants := self._constants.get(match):
            new = _beside(new, _OPENING, "open", lambda brace: [brace, *constants])
        if last := self._last.get(match):
            new = _beside(new, _CLOSING, "close", lambda brace: [*last, brace])
        if (first or last) and rule_of(match) in _BLOCKS:
            new = _parsed(new, rule_of(match))
        result = self._replaced[match](new) if match in self._replaced else new
        if match in self._modifiers or match in self._annotations:
            keywords = sorted(self._modifiers[match], key=_MODIFIER_ORDER.index)
            added = [*self._annotations[match], *map(self._keyword, keywords)]
            result = new_match("modified", added, [_one(result)] if result else [])
        if match not in self._after and match not in self._closings:
            return result
        parts = [result, *(each() for each in self._after[match]), self._closings[match]]
        return [item for part in parts for item in ([part] if isinstance(part, Match | str) else part)]


def _is_no_annotation(match: Match) -> bool:
    return rule_of(match) != "modifier" or not below(match, "annotation")


def _beside(body: Match, syntax: str, brace: str, around: Callable[[Match], Replacement]) -> Match:
    parts = _parsed(body, syntax)
    (found,) = parts.get_captures(brace)
    return parts.replace(found, around(found))


def _parsed(match: Match, syntax: str) -> Match:
    parsed = match.parse_as(syntax)
    assert parsed is not None, f"{match!r} is not {syntax}"
    return parsed


def _one(replacement: Replacement) -> Match:
    assert isinstance(replacement, Match)
    return replacement
