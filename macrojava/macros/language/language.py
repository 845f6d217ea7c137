"""A language: Java with a set of macros active."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import cache, cached_property
from itertools import chain

from macrojava.engine import expressions as e
from macrojava.engine.grammar import RuleSet
from macrojava.engine.parser import Parser
from macrojava.engine.rules import GrammarError, Kind, Precedence, Restriction
from macrojava.java.grammar import java_parser, java_rules
from macrojava.java.hits import HitFinder, Searches
from macrojava.java.skipping import Skipper
from macrojava.java.tokens import is_name
from macrojava.java.triggers import Trigger, triggers_of
from macrojava.macros.language.model import Macro, MacroFile
from macrojava.text.diagnostics import Location, MacroError, error
from macrojava.text.user_cache import key_of, remembered
from macrojava.trees.shape import EXPRESSIONS

#: A macro on one of these is tried on the whole file, once.
FILE_RULES = ("compilationUnit", "prelude")


class Language:
    """`macros` must include all that their syntax refers to; see `with_references`."""

    def __init__(self, macros: Sequence[Macro] = (), restricting: Sequence[MacroFile] = ()) -> None:
        self.macros, self.restricting = tuple(macros), tuple(restricting)
        # What is reserved or disabled inside a macro is part of its syntax, and goes wherever it does.
        inside = [each for macro in macros for each in macro.file.restrictions if each.context == macro.key]
        self.restrictions = list(
            dict.fromkeys([*(r for file in restricting for r in file.restrictions), *inside])
        )
        self._fitting: dict[str, frozenset[str]] = {}
        self._triggers: dict[tuple[str, bool], frozenset[Trigger] | None] = {}

    @cached_property
    def parser(self) -> Parser:
        if not (self.macros or self.restrictions):
            return java_parser()
        try:
            return self._rules().parser
        except GrammarError as fault:
            raise self.explained(fault) from None

    def explained(self, fault: GrammarError) -> MacroError:
        return error(fault.message, self.place_of(fault))

    def place_of(self, fault: GrammarError) -> Location | None:
        macro = next((each for each in self._defined if each.key == fault.rule), None)
        if macro is None:
            return None
        return macro.text.location(fault.at) if fault.at >= 0 else macro.location

    @cached_property
    def _defined(self) -> list[Macro]:
        """The active macros, then those that are only named: their rules exist, but match nothing."""
        files = [*self.restricting, *dict.fromkeys(macro.file for macro in self.macros)]
        found = dict.fromkeys([*self.macros, *(each for file in files for each in file.restricted)])
        stack = list(found)
        while stack:
            fresh = [each for each in stack.pop().mentions if each not in found]
            found.update(dict.fromkeys(fresh))
            stack += fresh
        return list(found)

    def _rules(self) -> RuleSet:
        rules, active = java_rules(), set(self.macros)
        for macro in self._defined:
            rules.define(macro.rule if macro in active else macro.rule._replace(alternatives=()))
            if macro.operator:
                rules.add_operator(macro.operator)
            if macro.group and macro.group.name == macro.key:
                rules.add_group(macro.group)
        for macro in self.macros:
            self._attach(macro, rules)
        for restriction in self.restrictions:
            rules.restrict(restriction)
        return rules

    def _attach(self, macro: Macro, rules: RuleSet) -> None:
        if macro.parent and macro.parent not in FILE_RULES:
            rules.add(macro.parent, e.Reference(macro.key), first=macro.prioritary)
            if macro.prioritary:
                rules.prioritise(macro.key)
            elif word := exclaimed_word(macro):
                compared = e.Sequence((e.Literal(word), e.Literal("!=", token=False)))
                guarded = e.Sequence((e.Lookahead(compared, negated=True), e.Reference(macro.key)))
                rules.add(macro.parent, guarded, first=True)
        if macro.context:
            context = rules.rules[macro.context].kind.name
            reason = f"`{macro.name}` can be used only inside `{context}`"
            rules.restrict(Restriction("confine", macro.key, macro.context, reason))
        for alternative in macro.rule.alternatives if macro.operator else ():
            match e.steps(alternative):
                case (e.Literal(text), *_) if text[:1].isalpha():
                    rules.prioritise(macro.key)  # `await x;` is no declaration
                case (first, e.Literal() as token, *rest) if e.referenced(first) == "expression":
                    rules.add("operatorStart", _as_operator(token, rest))  # nor is `(a) mod b` a cast

    @cached_property
    def file_macros(self) -> list[Macro]:
        found = [macro for macro in self.macros if macro.parent in FILE_RULES]
        return [each for each in found[::-1] if each.prioritary] + [
            each for each in found if not each.prioritary
        ]

    @cached_property
    def _hit_finder(self) -> HitFinder | None:
        """Text without a hit holds no call and breaks no restriction. None if that cannot be told."""
        program = self.parser.program
        joined = (m for m in self.macros if m.operator or (m.parent and m.parent not in FILE_RULES))
        entries = {m.key: root for m in joined if program.rules[root := self.root_of(m)].predefined}
        disabled = [
            r.rule for r in self.restrictions if r.mode == "disable" and program.rules[r.rule].predefined
        ]
        reserved = (Trigger(each.word, word=True) for each in self.restrictions if each.mode == "reserve")
        found = {"reserve": frozenset(reserved)}
        rules = [*entries, *disabled]
        key = key_of("triggers", program.identity, *rules)
        for name, own in remembered(key, lambda: {rule: self.triggers(rule) for rule in rules}).items():
            if own is None:
                return None
            found[name] = own

        def searches() -> Searches:
            from macrojava.java.signs import searches_for  # a start from the user's cache does without it

            return searches_for(program, found, entries)

        key = key_of("signs", program.identity, repr(entries))
        return HitFinder(chain(*found.values()), lambda: remembered(key, searches))

    def root_of(self, macro: Macro) -> str:
        """The rule or level that a macro joins, through any other operators."""
        while macro.operator and (anchor := [m for m in macro.mentions if m.key == macro.operator.anchor]):
            if not anchor[0].operator:
                break
            macro = anchor[0]
        return macro.parent or (macro.operator.anchor if macro.operator else macro.key)

    def skipper(self, text: str) -> Skipper | None:
        return self._hit_finder.skipper(text) if self._hit_finder else None

    def may_match(self, macro: Macro, text: str) -> bool:
        """For a macro on the whole file."""
        return any(each.search(text) for each in self._fixed_starts[macro])

    @cached_property
    def _fixed_starts(self) -> dict[Macro, list[re.Pattern[str]]]:
        def patterns() -> list[list[str]]:
            from macrojava.java.signs import fixed_start  # a start from the user's cache does without it

            found = (self.triggers(macro.key, anywhere=True) for macro in self.file_macros)
            return [[""] if own is None else list(map(fixed_start, own)) for own in found]

        key = key_of("fixed starts", self.parser.program.identity, *(each.key for each in self.file_macros))
        kept = zip(self.file_macros, remembered(key, patterns), strict=True)
        return {macro: list(map(re.compile, own)) for macro, own in kept}

    def triggers(self, rule: str, *, anywhere: bool = False) -> frozenset[Trigger] | None:
        """An editor asks this of every library's macros at each syntax error."""
        if (rule, anywhere) not in self._triggers:
            self._triggers[rule, anywhere] = triggers_of(rule, self.parser.program, anywhere=anywhere)
        return self._triggers[rule, anywhere]

    @cached_property
    def groups(self) -> dict[Kind, Precedence]:
        """The author's precedence group that each of its levels and operators belongs to."""
        by_level = {macro.key: macro.group for macro in self.macros if macro.group}
        joined = {
            macro.rule.kind: self.root_of(macro) if macro.operator else macro.key for macro in self.macros
        }
        return {kind: by_level[level] for kind, level in joined.items() if level in by_level}

    def brackets(self, group: Precedence) -> tuple[str, str]:
        """The tokens that make one operand of any match of a group."""
        written = (
            each for level, _ in group.levels for each in self.parser.program.rules[level].alternatives
        )
        return next(filter(None, (_brackets_of(each, group.name) for each in written)), ("(", ")"))

    def fitting(self, rule: str) -> frozenset[str]:
        """The rules whose every match is a match of this one, because it has them as alternatives."""
        if rule not in self._fitting:
            rules, found, stack = self.parser.program.rules, {rule}, [rule]
            while stack:
                for name in _sole_references(rules[stack.pop()].expression):
                    if name not in found:
                        found.add(name)
                        stack.append(name)
            self._fitting[rule] = frozenset(found)
        return self._fitting[rule]


def exclaimed_word(macro: Macro) -> str | None:
    """The word of an expression macro that starts as `word!`.

    Java would take the word for a name and then be stuck, so such a macro is tried first.
    """
    match e.steps(macro.rule.expression) if macro.parent in EXPRESSIONS else ():
        case (e.Literal(word), e.Literal("!"), *_) if is_name(word):
            return word
        case (e.Literal(text), *_) if is_name(word := text.partition("!")[0]) and text[len(word) :] in (
            "!",
            "!(",
            "![",
            "!{",
        ):
            return word
    return None


def _as_operator(token: e.Literal, rest: Sequence[e.Expression]) -> e.Expression:
    """A word is a variable unless what the operator needs follows it, as in `(String) in;`."""
    if not (rest and is_name(token.text)):
        return token
    if e.referenced(rest[0]) != "expression":
        return e.Sequence((token, rest[0]))
    # Looking no further than it must keeps `(a) mod (b) mod …` from nesting.
    operand = e.Choice((e.Literal("("), e.Reference("unaryExpression"), e.Reference("expression")))
    # `(String) in + 1` adds to a cast.
    added = e.Lookahead(e.Sequence((e.Literal("+", token=False), e.Lookahead(e.Literal("+"), True))), True)
    return e.Sequence((token, added, operand))


def _brackets_of(alternative: e.Expression, group: str) -> tuple[str, str] | None:
    match e.steps(alternative):
        case (e.Literal(opening), inside, e.Literal(closing)) if e.referenced(inside) == group:
            return opening, closing
    return None


def _sole_references(expression: e.Expression) -> Iterable[str]:
    match expression:
        case e.Reference(name, None):
            yield name
        case e.Choice(items):
            for item in items:
                yield from _sole_references(item)
        case e.Sequence((e.Repeat(_, "*" | "?"), item)) | e.Capture(_, item):
            yield from _sole_references(item)


@cache
def plain_java() -> Language:
    return Language()


def with_references(macros: Iterable[Macro]) -> list[Macro]:
    """Some macros, and all that is part of their syntax.

    That is the macros that they refer to, the alternatives that their files give to those, and the
    macros that their files declare `in` them.
    """
    found = dict.fromkeys(macros)
    referred: set[str] = set()
    stack = list(found)
    while stack:
        macro = stack.pop()
        referred.update(each.key for each in macro.references)
        known = [*macro.file.required, *macro.file.macros.values()] if macro.references else []
        joining = [m for m in known if m.parent in referred or (m.operator and m.operator.anchor in referred)]
        levels = [
            m
            for m in joining
            if m.operator and m.mentions and (m.mentions[0].group or m.mentions[0].operator)
        ]
        referred.update(each.key for each in levels)
        inside = [each for each in macro.file.macros.values() if each.context == macro.key]
        fresh = [each for each in macro.references + joining + inside if each not in found]
        found.update(dict.fromkeys(fresh))
        stack += [*fresh, macro] if set(levels) & set(fresh) else fresh
    files = list(dict.fromkeys(each.file for each in found))
    return [macro for file in files for macro in file.macros.values() if macro in found]


def language_of(file: MacroFile) -> Language:
    """The grammar of a macro file's quotations. A build makes it once; see `Languages.of_file`."""
    return Language(with_references([*file.required, *file.macros.values()]), file.required_files)


class Languages:
    """Makes each language once."""

    def __init__(self) -> None:
        self._made: dict[object, Language] = {}
        self._of_files: dict[MacroFile, Language] = {}

    def settle(self, file: MacroFile) -> None:
        """Makes a macro file's language of all that it has required and defined so far."""
        self._of_files[file] = language_of(file)

    def of_file(self, file: MacroFile) -> Language:
        return self._of_files[file]

    def of(self, macros: Iterable[Macro], files: Iterable[MacroFile]) -> Language:
        """`files` are those whose `reserve` and `disable` declarations apply."""
        key = (
            tuple(dict.fromkeys(macros)),
            tuple(each for each in dict.fromkeys(files) if each.restrictions),
        )
        if key not in self._made:
            self._made[key] = Language(with_references(key[0]), key[1]) if any(key) else plain_java()
        return self._made[key]

    def __len__(self) -> int:
        return len(self._made)

    def joined(self, one: Language, other: Language) -> Language:
        """The first itself, if it has all the macros of the other."""
        if set(other.macros) <= set(one.macros):
            return one
        return self.of((*one.macros, *other.macros), ())

    def keep_only(self, files: set[MacroFile]) -> None:
        self._of_files = {file: language for file, language in self._of_files.items() if file in files}
        self._made = {
            key: language
            for key, language in self._made.items()
            if files.issuperset([*(macro.file for macro in language.macros), *language.restricting])
        }
