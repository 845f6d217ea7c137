"""From rules as written to core operations: sugar, nodes, tokens, contexts and restrictions."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from macrojava.engine import core as c
from macrojava.engine import expressions as e
from macrojava.engine.analysis import closure
from macrojava.engine.converters import checked
from macrojava.engine.printing import quoted
from macrojava.engine.rules import SPACING, SPACING_RULES, Check, GrammarError, Kind, Restriction, Rule

#: Rules that the notation itself refers to, where a grammar defines them.
SPACING_RULE, WORD_RULE = "spacing", "letterOrDigit"
_ASCII_WORD = c.Chars(((48, 57), (65, 90), (95, 95), (97, 122)))


class Lowering:
    def __init__(
        self, rules: Mapping[str, Rule], restrictions: Sequence[Restriction], checks: Mapping[str, Check]
    ) -> None:
        self.rules, self._checks = rules, checks
        contexts = sorted({each.context for each in restrictions if each.context})
        self.contexts = {name: 2 * c.MODE << index for index, name in enumerate(contexts)}
        self._restrictions: dict[str, list[Restriction]] = {}
        for each in restrictions:
            self._restrictions.setdefault(each.rule, []).append(each)
        #: The rules whose lowering depends on more than the rule itself.
        self.special = {*self.contexts, *self._restrictions}
        self.marks_spacing = any(rules[name].added != (0, 0) for name in self._below_spacing())
        if self.marks_spacing:
            self.special.update(name for name in SPACING_RULES if name in rules)

    def _below_spacing(self) -> set[str]:
        def named_by(name: str) -> Iterator[str]:
            parts = e.walk(self.rules[name].expression)
            return (part.name for part in parts if isinstance(part, e.Reference) and part.name in self.rules)

        return closure((name for name in SPACING_RULES if name in self.rules), named_by)

    def procedure(self, rule: Rule) -> c.Procedure:
        options = tuple(self._alternative(each, rule) for each in rule.alternatives)
        body = c.options(options)
        whole = self._whole(rule, _skippable(rule, body) if rule.skippable else body)
        return c.Procedure(whole, rule.memo, (whole,) if len(options) == 1 else self._each(rule, options))

    def _each(self, rule: Rule, options: tuple[c.Operation, ...]) -> tuple[c.Operation, ...]:
        """Each has a result of the same form as the whole: a series never counts as yielding one node."""
        return tuple(self._whole(rule, c.Series((each,)) if rule.silent else each) for each in options)

    def _whole(self, rule: Rule, body: c.Operation) -> c.Operation:
        body = self.restricted(rule, body)
        if rule.kind.key in SPACING_RULES:
            return c.Label(None, c.Build(SPACING, body) if self.marks_spacing else body, atomic=True)
        return self.labelled(rule, body if rule.silent else c.Build(rule.kind, body))

    def labelled(self, rule: Rule, body: c.Operation) -> c.Operation:
        if rule.label or rule.atomic:
            return c.Label(rule.label or rule.kind.name, body, rule.atomic)
        if rule.silent and isinstance(start := e.steps(rule.expression)[0], e.Literal) and rule.kind.builtin:
            return c.Label(quoted(start.text), body, atomic=True) if rule.added == (0, 0) else body
        return body

    def restricted(self, rule: Rule, body: c.Operation) -> c.Operation:
        key = rule.kind.key
        if key in self.contexts:
            body = c.Enter(self.contexts[key], body)
        for each in self._restrictions.get(key, ()):
            applies: c.Operation = c.Inside(self.contexts[each.context]) if each.context else c.EMPTY
            refused = body
            if each.mode == "confine":
                applies = c.Peek(applies, negated=True)
            elif each.mode == "reserve":
                refused = self._word(each.word)
                applies = c.Series((applies, c.Peek(refused, negated=False)))
            allowed = c.Series((c.Peek(applies, negated=True), body))
            body = c.FirstOf((c.Series((applies, c.Refuse(refused, each.reason))), allowed))
        return body

    def _alternative(self, alternative: e.Expression, rule: Rule) -> c.Operation:
        steps = e.steps(alternative)
        name = e.referenced(steps[0])
        closes = len(steps) > 1 and name is not None and name == e.referenced(steps[-1])
        last = c.Invoke(name, rule.kind.key) if name and closes else None
        return self.series(alternative, rule, None, last)

    def series(
        self, alternative: e.Expression, owner: Rule, first: c.Operation | None, last: c.Operation | None
    ) -> c.Operation:
        """An alternative, with other operations in the place of the references at its edges."""
        steps = e.steps(alternative)
        edges = {len(steps) - 1: last, 0: first}
        items = tuple(self._lower(step, owner, edges.get(index)) for index, step in enumerate(steps))
        if len(items) == 1:
            return items[0]
        return c.Series(items, None if owner.predefined else (owner.kind.key, steps))

    def _lower(self, expression: e.Expression, owner: Rule, edge: c.Operation | None = None) -> c.Operation:
        match expression:
            case e.Reference():
                return self._reference(expression, owner, edge)
            case e.Literal(text, token):
                return self._token(text, owner) if token and text else c.Text(text)
            case e.CharClass(ranges, negated):
                return c.Chars(c.complement(c.merged(ranges)) if negated else c.merged(ranges))
            case e.Scanner(name):
                return c.Inside(c.MODE) if name in self._checks else c.Scanned(name)
            case e.Sequence(items):
                return c.Series(tuple(self._lower(item, owner) for item in items))
            case e.Choice(items):
                return c.FirstOf(tuple(self._lower(item, owner) for item in items))
            case e.Repeat(item, operator):
                inner = self._lower(item, owner)
                return c.FirstOf((inner, c.EMPTY)) if operator == "?" else c.Loop(inner, int(operator == "+"))
            case e.Lookahead(item, negated):
                return c.Peek(self._lower(item, owner), negated)
            case e.Capture(name, e.Repeat(item, "?")):
                return c.FirstOf((self._lower(e.Capture(name, item), owner), c.EMPTY))
            case e.Capture(name, item):
                run = isinstance(item, e.Repeat | e.Binary)
                kind = Kind(name, "run" if run else "capture", expression=item)
                return c.Build(kind, self._lower(item, owner, edge), isinstance(edge, c.Left))
            case e.Binary(item, operator, other):
                one, two = self._lower(item, owner), self._lower(other, owner)
                if operator == "+/":
                    return c.Series((one, c.Loop(c.Series((two, one)), 0)))
                return c.Series((c.Loop(c.Series((c.Peek(two, True), one)), int(operator == "++")), two))

    def _reference(self, reference: e.Reference, owner: Rule, edge: c.Operation | None) -> c.Operation:
        target = self.rules.get(reference.name)
        if target is None:
            raise GrammarError(f"there is no rule `{reference.name}`", reference.at, owner.kind.key)
        call = edge or c.Invoke(reference.name)
        if reference.check:
            check = self._checks[reference.check]
            return c.Convert(call, partial(checked, check)) if check else c.Enter(c.MODE, call)
        if reference.name in SPACING_RULES:
            return call if owner.kind.builtin else c.Build(SPACING, call)
        if target.silent and target.predefined and not owner.predefined:
            return c.Build(target.kind, call)  # an author who names a built-in token wants its match
        return call

    def _token(self, text: str, owner: Rule) -> c.Operation:
        token = c.Label(quoted(text), self._word(text), atomic=True)
        if SPACING_RULE not in self.rules:
            return token
        return c.Series((token, self._lower(e.Reference(SPACING_RULE), owner)))

    def _word(self, text: str) -> c.Operation:
        if not (text[-1].isalnum() or text[-1] in "_$"):
            return c.Text(text)
        return c.Series(
            (c.Text(text), c.Peek(c.Invoke(WORD_RULE) if WORD_RULE in self.rules else _ASCII_WORD, True))
        )


def _skippable(rule: Rule, body: c.Operation) -> c.Operation:
    """The scanner `skip` may take all of the rule's text, and `skipItems` any run of its items."""
    kind = Kind(rule.kind.key, "skipped")
    if isinstance(body, c.Loop):
        body = c.Loop(c.FirstOf((c.Build(kind, c.Scanned("skipItems")), body.item)), body.minimum)
    return c.FirstOf((c.Build(kind, c.Scanned("skip")), body))
