"""From the declarations of a macro file to its macros and rules. Names are resolved last, so a
macro's syntax may refer to a later one."""

from __future__ import annotations

from typing import NamedTuple

from macrojava.engine import expressions as e
from macrojava.engine.notation import Definitions
from macrojava.engine.rules import Associativity, Kind, Operator, Precedence, Relation, Restriction, Rule
from macrojava.java.files import JavaFile
from macrojava.java.grammar import java_parser
from macrojava.java.literals import string_value
from macrojava.java.tokens import is_name
from macrojava.macros.language.model import Macro, MacroFile, Strategy
from macrojava.macros.loading.body_python import variable_for
from macrojava.macros.loading.written import (
    Word,
    WrittenDefinition,
    WrittenGroup,
    WrittenLimits,
    WrittenMacro,
)
from macrojava.text.diagnostics import Note, error, suggestion
from macrojava.text.files import TextFile
from macrojava.trees.shape import STATEMENTS


class Name(NamedTuple):
    text: str
    holder: TextFile
    at: int


class Body(NamedTuple):
    """Python, from the offset after its brace. Without a macro it is a `python` block."""

    holder: TextFile
    start: int
    macro: Macro | None


class _Unlinked(NamedTuple):
    macro: Macro
    rule: Rule
    parent: Name | None = None
    context: Name | None = None
    operator: tuple[Associativity, Relation, Name] | None = None
    levels: tuple[tuple[str, Associativity | None], ...] = ()


class _Limit(NamedTuple):
    """A `reserve` or `disable`."""

    word: str | None
    rule: Name
    context: Name | None


class Declarations:
    def __init__(self, file: MacroFile) -> None:
        self._file = file
        self.bodies: list[Body] = []
        self._unlinked: list[_Unlinked] = []
        self._limits: list[_Limit] = []

    def add(self, written: WrittenDefinition, text: TextFile) -> None:
        match written:
            case WrittenMacro():
                self._macro(written, text).documentation = written.documentation
            case WrittenGroup():
                self._group(written.levels, text).documentation = written.documentation
            case WrittenLimits():
                self._limit(written, text)
            case int():
                self.bodies.append(Body(text, written, None))

    def _limit(self, written: WrittenLimits, text: TextFile) -> None:
        context = written.context and _name(written.context, text)
        self._limits += [_Limit(None, _name(each, text), context) for each in written.rules]
        for word in written.literals:
            value = string_value(JavaFile("", word.text).text)
            if not is_name(value):
                raise error(f"only a name can be reserved, and {word.text} is none", text.location(word.at))
            self._limits.append(_Limit(value, Name("identifier", text, word.at), context))

    def _macro(self, written: WrittenMacro, text: TextFile) -> Macro:
        macro = self._define(_name(written.name, text), written.strategy)
        macro.raw, macro.prioritary, macro.condition = written.raw, written.prioritary, written.condition
        if written.body is None and macro.strategy != "called":
            raise error(f"`{macro.name}` needs a body: only a `called` macro can end in `;`", macro.location)
        if macro.prioritary and macro.strategy == "called":
            raise error(
                "a `called` macro is no rule's alternative, so it cannot be prioritary", macro.location
            )
        for capture in (part for part in e.walk(written.syntax) if isinstance(part, e.Capture)):
            if capture.name in ("input", "ctx") or not variable_for(capture.name).isidentifier():
                message = f"a capture cannot be called `{capture.name}`, as it becomes a variable of the body"
                raise error(message, text.location(capture.at, capture.at + len(capture.name)))
            item = capture.item.item if isinstance(capture.item, e.Repeat) else capture.item
            macro.captures[capture.name] = e.referenced(item) in STATEMENTS
        rule = Rule(Kind(macro.key), e.alternatives(written.syntax))
        rule.kind.action = macro if written.body is not None or macro.raw else None
        parent, context = (each and _name(each, text) for each in (written.parent, written.context))
        operator = written.operator and (*written.operator[:2], _name(written.operator[2], text))
        self._unlinked.append(_Unlinked(macro, rule, parent, context, operator))
        if written.body is not None:
            self.bodies.append(Body(text, written.body, macro))
        return macro

    def _group(self, levels: Definitions, text: TextFile) -> Macro:
        rules, (group,), places = levels
        macros = [
            self._define(Name(rule.kind.name, text, places[rule.kind.name]), "called") for rule in rules
        ]
        for macro, rule in zip(macros, rules, strict=True):
            self._unlinked.append(_Unlinked(macro, rule._replace(kind=Kind(macro.key)), levels=group.levels))
        return macros[0]

    def _define(self, name: Name, strategy: Strategy) -> Macro:
        macro = Macro(name.text, self._file, strategy, name.holder, name.at)
        if (earlier := self._file.macros.setdefault(name.text, macro)) is not macro:
            raise error(
                f"`{name.text}` is defined twice", macro.location, Note("first here", earlier.location)
            )
        return macro

    def extends(self, rule: str) -> bool:
        """Whether a macro that is not yet linked has this parent."""
        return any(each.parent and each.parent.text == rule for each in self._unlinked)

    def can_link(self) -> bool:
        """Whether every name used so far is defined."""
        known = java_parser().program.rules
        syntax = (part for each in self._unlinked for part in e.walk(each.rule.expression))
        names = [part.name for part in syntax if isinstance(part, e.Reference)]
        names += [name.text for each in self._unlinked for name in (each.parent, each.context) if name]
        names += [each.operator[2].text for each in self._unlinked if each.operator]
        return all(name in known or self._file.visible(name) for name in names)

    def link(self) -> None:
        for each in self._unlinked:
            self._link(each)
        self._unlinked = []

    def _link(self, unlinked: _Unlinked) -> None:
        macro, rule, parent, context, operator, levels = unlinked

        def resolved(reference: e.Reference) -> e.Reference:
            return e.Reference(
                self._key(Name(reference.name, macro.text, reference.at), macro.references),
                None,
                reference.at,
            )

        macro.rule = rule._replace(
            alternatives=tuple(e.with_references(each, resolved) for each in rule.alternatives)
        )
        macro.rule.kind.location = macro.location
        if operator:
            macro.operator = Operator(
                macro.key, operator[0], operator[1], self._key(operator[2], macro.mentions)
            )
        macro.parent = parent and self._key(parent, macro.mentions)
        macro.context = context and self._key(context, macro.mentions)
        if levels:
            members = [self._file.macros[name] for name, _ in levels]
            macro.group = Precedence(
                tuple((each.key, way) for each, (_, way) in zip(members, levels, strict=True))
            )
            macro.references += members
            macro.mentions += members

    def link_restrictions(self) -> None:
        file = self._file
        for word, rule, context in self._limits:
            inside = f" in `{context.text}`" if context else ""
            reason = f"`{word or rule.text}` is {'reserved' if word else 'disabled'}{inside} by {file.dotted}"
            keys = (
                "identifier" if word else self._key(rule, file.restricted),
                context and self._key(context, file.restricted),
            )
            file.restrictions.append(Restriction("reserve" if word else "disable", *keys, reason, word or ""))

    def rule_key(self, name: str, holder: TextFile, at: int) -> str:
        return self._key(Name(name, holder, at), [])

    def _key(self, name: Name, found: list[Macro]) -> str:
        macros, rules = self._file.visible(name.text), java_parser().program.rules
        if len(macros) == 1:
            found += macros
            return macros[0].key
        if not macros and name.text in rules:
            return name.text
        location = name.holder.location(name.at, name.at + len(name.text))
        if macros:
            notes = (Note("it may mean this one", each.location) for each in macros)
            raise error(f"`{name.text}` is ambiguous; require only the one that is meant", location, *notes)
        known = [*rules, *self._file.macros, *(each.name for each in self._file.required)]
        raise error(f"there is no rule `{name.text}`{suggestion(name.text, known)}", location)


def _name(word: Word, text: TextFile) -> Name:
    return Name(word.text, text, word.at)
