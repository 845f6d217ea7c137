"""Rules, macros and the API of bodies, written out for people to read."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable
from functools import cache

from macrojava.engine import expressions as e
from macrojava.engine.notation import read_grammar
from macrojava.engine.printing import SEQUENCE, show
from macrojava.engine.rules import Precedence, Rule, short_name
from macrojava.java.grammar import GRAMMAR_FILE, java_parser
from macrojava.macros.authoring import namespace
from macrojava.macros.authoring.context import Context
from macrojava.macros.language.language import Language, language_of
from macrojava.macros.language.model import Macro
from macrojava.text.diagnostics import Location
from macrojava.text.files import TextFile

_WIDTH = 100


def java_grammar(language: Language) -> Iterable[str]:
    """In the order of the grammar, with the alternatives that macros have added."""
    program = language.parser.program
    groups = {level: group for group in program.description.groups for level, _ in group.levels}
    for key in java_parser().program.rules:
        if program.rules[key].skippable:
            continue
        if key not in groups:
            yield _definition(program.rules[key], language)
        elif groups[key].name == key:
            yield precedence(groups[key], language)


def java_rule(name: str, language: Language) -> str:
    """A precedence level means little by itself, so it comes with its group."""
    program = language.parser.program
    group = next((each for each in program.description.groups if name in dict(each.levels)), None)
    reasons = [f"// {each.reason}" for each in program.description.restrictions if each.rule == name]
    if program.rules[name].skippable:
        reasons.append("// has no match of its own in Java's rules: children() gives what it holds")
    return "\n".join(
        [*reasons, precedence(group, language) if group else _definition(program.rules[name], language)]
    )


def precedence(group: Precedence, language: Language) -> str:
    rules = language.parser.program.rules
    lines = [f"precedence {short_name(group.name)} {{  // loosest first"]
    for level, associativity in group.levels:
        if level != group.name or rules[level].alternatives:
            lines.append(textwrap.indent(_definition(rules[level], language, associativity or ""), "    "))
    return "\n".join([*lines, "}"])


def alternatives_of(rule: Rule, language: Language) -> list[e.Expression]:
    """As `children()` sees them: a rule such as `blockStatements` leaves no match, so it is written out."""
    rules = language.parser.program.rules

    def written_out(reference: e.Reference) -> e.Expression:
        other = rules.get(reference.name)
        return other.expression if other and other.skippable and rule.predefined else reference

    return [e.with_references(each, written_out) for each in rule.alternatives]


def _definition(rule: Rule, language: Language, mark: str = "") -> str:
    head = f"{mark} {rule.kind.name} ::=".lstrip()
    return _filled(head, alternatives_of(rule, language)) + " ;"


def _filled(head: str, alternatives: Iterable[e.Expression]) -> str:
    lines = [head]
    for index, alternative in enumerate(alternatives):
        text = ("| " if index else "") + show(alternative, SEQUENCE)
        if len(lines[-1]) + len(text) < _WIDTH:
            lines[-1] += f" {text}"
        else:
            lines.append(f"    {text}")
    return "\n".join(lines)


def signature(macro: Macro) -> str:
    """Its definition without the body."""
    words = (["raw"] if macro.raw else []) + (["prioritary"] if macro.prioritary else [])
    if operator := macro.operator:
        words += [
            "operator",
            macro.name,
            operator.associativity,
            operator.relation,
            short_name(operator.anchor),
        ]
    else:
        words += ["macro", macro.name, macro.strategy, short_name(macro.parent or "")]
    if macro.context:
        words += ["in", short_name(macro.context)]
    if macro.condition:
        words += ["when", macro.condition]
    return _filled(" ".join(filter(None, [*words, ":"])), macro.rule.alternatives)


def documented(macro: Macro, *, active: bool) -> str:
    """A macro that others call comes with them, so it needs no require of its own."""
    is_group = macro.group is not None
    lines = [precedence(macro.group, language_of(macro.file)) if macro.group else signature(macro)]
    notes = [macro.documentation, ""] if macro.documentation else []
    place = f"{macro.location.path}:{macro.location.line}"
    if active or (macro.strategy == "called" and not is_group):
        notes.append(f"// {'active, ' if active else ''}from {place}")
    else:
        notes.append(f"{macro.require}  // {place}")
    return "\n".join([*lines, textwrap.indent("\n".join(notes), "    ")])


def java_rules() -> dict[str, Rule]:
    rules = java_parser().program.rules
    return {name: rules[name] for name in _places() if name in rules}


def java_rule_location(name: str) -> Location:
    text = TextFile(str(GRAMMAR_FILE), GRAMMAR_FILE.read_text("utf-8"))
    return text.location(_places()[name], _places()[name] + len(name))


@cache
def _places() -> dict[str, int]:
    return read_grammar(GRAMMAR_FILE.read_text("utf-8"), builtin=True).places


def syntax_of(rule: Rule) -> str:
    """A precedence group has no syntax of its own."""
    return show(rule.expression) if rule.alternatives else rule.label or ""


def described(macro: Macro) -> str:
    """As Markdown."""
    parts = [fenced(signature(macro), "javam"), macro.documentation, f"From `{macro.file.dotted}`."]
    return "\n\n".join(filter(None, parts))


def fenced(code: str, language: str) -> str:
    """The fence is longer than any run of backticks inside it."""
    fence = "`" * max(3, *(len(run) + 1 for run in re.findall("`*", code)))
    return f"{fence}{language}\n{code}\n{fence}"


def context_members() -> dict[str, object]:
    """Those of `ctx`."""
    return {name: value for name, value in vars(Context).items() if not name.startswith("_")}


def names_in_bodies() -> dict[str, object]:
    """What a body has without importing it."""
    return namespace.in_bodies()
