"""Turns an expression into statements and a rest, so that added statements run where their calls would have.

With `kept!{ e }` for a call that adds `var value = e;` and gives `value`:

    f(a(), kept!{ b() })      var saved = a();  var value = b();                       f(saved, value)
    p && kept!{ q() }         boolean holds = false;
                              test: { if (!(p)) break test;  var value = q();
                                      if (!(value)) break test;  holds = true; }       holds
    c ? kept!{ a() } : b      int chosen;
                              if (c) { var value = a(); chosen = value; } else { chosen = b; }   chosen

A condition becomes jumps and not flags, because Java then carries pattern variables and definite
assignment from one `if` to the next just as it did from one operand to the next.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Sequence

from macrojava.macros.finishing.hoisting.operands import Operand, is_always_null, operands_of
from macrojava.macros.finishing.hoisting.saving import Saving
from macrojava.macros.finishing.hoisting.sites import NoRewrite, Site
from macrojava.macros.finishing.needs import Addition
from macrojava.macros.finishing.rewriting import Kept, NewName, Rewrite, Text
from macrojava.names import flow, scopes
from macrojava.names.expressions import bare, suffix_of
from macrojava.text.files import NEWLINE
from macrojava.trees.cursor import Cursor
from macrojava.trees.trampoline import Walk

_AND, _OR, _CHOICE = "conditionalAndExpression", "conditionalOrExpression", "conditionalExpression"
LOSES_PATTERN = "a pattern variable of this condition would lose its scope"


class Unnesting:
    """For one site. `added` are its marks' offsets and statements, and `out` gets what runs first."""

    def __init__(
        self,
        added: Sequence[tuple[int, Text]],
        unfolded: Sequence[Cursor],
        saving: Saving,
        site: Site,
    ) -> None:
        self._offsets, self._statements = [at for at, _ in added], [text for _, text in added]
        self._unfolded, self._saving, self._call = unfolded, saving, site.call
        self._with_later_lines = {at for at, each in site.additions if _has_later_lines(each)}
        self._next = 0
        self._temporaries: set[Cursor] = set()
        self.out: list[Text] = []
        #: To statements that lie inside the site.
        self.changes: list[Rewrite] = []
        #: Set if a call or a `new` of the user's has to give up its line.
        self.moves_a_call = False

    def emit(self, *statement: Text) -> None:
        self.out += (*statement, "\n")

    def emit_added(self, until: int) -> None:
        while self._next < len(self._offsets) and self._offsets[self._next] <= until:
            if statement := self._statements[self._next]:
                self.emit(statement)
            self._next += 1

    def last_mark(self, code: Cursor) -> int | None:
        """The offset of the last one in some code, unless all of them are done."""
        index = bisect_left(self._offsets, code.stop) - 1
        return self._offsets[index] if index >= self._next and self._offsets[index] >= code.start else None

    def has_marks(self, code: Cursor) -> bool:
        return self.last_mark(code) is not None

    def rest(self, start: int, end: int, mark: int | None, code: Cursor) -> Kept:
        """Text that comes out after the statement for `mark`, and so may not keep an earlier line."""
        if mark is None or mark <= start:
            return Kept(start, end)
        is_below = mark in self._with_later_lines or NEWLINE.search(code.tree.source.text, start, mark)
        return Kept(start, end, bool(is_below))

    # Values

    def value(self, code: Cursor) -> Walk[Text]:
        """Emits what must run first, and gives what is left to evaluate. It takes a simple statement too."""
        self.emit_added(code.start)
        if (mark := self.last_mark(code)) is None:
            return Kept.of(code)
        if code in self._unfolded:
            return (yield from self._switch(code))
        if code.rule in (_AND, _OR, _CHOICE) and self.branches(code):
            return (yield from self._choice(code) if code.rule == _CHOICE else self._truth(code))
        if code.rule == "assignment" and mark >= code.child().stop:
            return (yield from self._assignment(code, mark))
        return (yield from self._in_order(code, mark))

    def _in_order(self, code: Cursor, mark: int) -> Walk[Text]:
        """Saves each operand that is evaluated before the mark."""
        parts: list[Text] = []
        at = code.start
        for operand in operands_of(code):
            if (expression := operand.expression).start > mark:
                break
            parts.append(gap := self.rest(at, expression.start, mark, code))
            self.moves_a_call |= gap.moved and operand.holder.rule == "arguments" and code.origin.written
            if initialisation := self._saving.initialisation_before(operand):
                self.emit(initialisation)
            is_earlier = expression.stop <= mark
            parts.append((yield self._saved(operand, mark) if is_earlier else self.value(expression)))
            at = expression.stop
        self.emit_added(code.stop - 1)
        return [*parts, self.rest(at, code.stop, mark, code)]

    def _saved(self, operand: Operand, mark: int) -> Walk[Text]:
        expression, core = operand.expression, bare(operand.expression)
        self.emit_added(expression.start)
        suffix = suffix_of(core)
        if suffix and suffix.rule == "methodReferenceSuffix":  # only its receiver is evaluated
            return (yield from self._in_order(core, mark))
        if self.has_marks(expression):
            text = yield self.value(expression)
            if core in self._temporaries and self._saving.is_taken_as_it_is(operand):
                return [text]
        elif self._saving.can_wait(operand):
            return self.rest(expression.start, expression.stop, mark, expression)
        else:
            text = Kept.of(expression)
        self.emit(self._saving.declaration(name := NewName("saved"), operand, text))
        return "null" if is_always_null(core) else name

    def _assignment(self, code: Cursor, mark: int) -> Walk[Text]:
        """`a[i] += e` reads `a[i]` before `e`. Assigning through the saved value keeps the implied cast."""
        left, operator, right = code.children()
        target = yield self._in_order(bare(left), mark)
        sign = self.rest(left.stop, right.start, mark, code)
        if operator.text == "=" or self._saving.can_wait(Operand(left, code)):
            return [target, sign, (yield self.value(right))]
        self.emit(self._saving.declaration(old := NewName("old"), Operand(left, code), target))
        return [target, " = ", old, sign, (yield self.value(right))]

    def _truth(self, code: Cursor) -> Walk[Text]:
        holds, test = NewName("holds"), NewName("test")
        self.emit("boolean ", holds, " = false;")
        self.emit(test, ": {")
        yield self.jump(code, False, ["break ", test, ";"])
        self.emit(holds, " = true; }")
        self._temporaries.add(code)
        return holds

    def _choice(self, code: Cursor) -> Walk[Text]:
        condition, one, other = code.children()
        self.emit(self._saving.type_of(code), " ", chosen := NewName("chosen"), ";")

        def arm(expression: Cursor) -> Walk[None]:
            self.emit(chosen, " = ", (yield self.value(expression)), ";")

        yield self.choose(condition, lambda: arm(one), lambda: arm(other))
        self._temporaries.add(code)
        return "null" if is_always_null(code) else chosen

    def _switch(self, code: Cursor) -> Walk[Text]:
        """A jump cannot leave a switch expression, but it can leave a switch statement."""
        selector, block = code.children()
        chosen, label, cases = NewName("chosen"), NewName("cases"), block.children()
        self.emit(self._saving.type_of(code), " ", chosen, ";")
        head = [Kept(code.start, selector.start), (yield self.value(selector))]
        self.emit_added(code.stop - 1)
        for result in (
            each for case in cases if case.rule == "switchRule" for each in case.named("expression")
        ):
            self._change(result, [chosen, " = ", Kept.of(result)])
        for jump in (
            each for case in cases for each in flow.jumps_out_of(case) if each.rule == "yieldStatement"
        ):
            self._change(jump, ["{ ", chosen, " = ", Kept.of(jump.child()), "; break ", label, "; }"])
        default = ""
        if not any(
            flow.always_matches(case.child()) for case in cases
        ):  # or the variable might stay unassigned
            arrow = " ->" if cases and cases[0].rule == "switchRule" else ":"
            default = f" default{arrow} throw new java.lang.IncompatibleClassChangeError(); "
        self.emit(label, ": ", head, Kept(selector.stop, block.stop - 1), default, "}")
        self._temporaries.add(code)
        return chosen

    def _change(self, code: Cursor, text: Text) -> None:
        self.changes.append(Rewrite(code.start, code.stop, text, self._call))

    # Conditions

    def branches(self, condition: Cursor) -> bool:
        """Whether a mark lies where `&&`, `||` or `?:` may pass it over."""
        mark = self.last_mark(condition)
        while mark is not None:
            condition = bare(condition)
            if not (_is_negation(condition) or condition.rule in (_AND, _OR, _CHOICE)):
                break
            condition = condition.children()[-1] if _is_negation(condition) else condition.child()
            if mark >= condition.stop:
                return True
        return False

    def jump(self, condition: Cursor, when: bool, leave: Text) -> Walk[None]:
        """Emits code that runs `leave` if the condition has this outcome, and otherwise goes on."""
        self.emit_added(condition.start)
        core = bare(condition)
        if not self.branches(core):
            rest = yield self.value(core)
            if when or not flow.is_true(core):  # a loop that cannot end must not seem to
                self.emit("if (", rest if when else ["!(", rest, ")"], ") ", leave)
        elif _is_negation(core):
            yield self.jump(core.children()[-1], not when, leave)
        elif core.rule == _CHOICE:
            test, one, other = core.children()
            yield self.choose(
                test, lambda: self.jump(one, when, leave), lambda: self.jump(other, when, leave)
            )
        elif (core.rule == _OR) == when:  # either operand decides
            for operand in core.children():
                yield self.jump(operand, when, leave)
        else:
            self.emit(label := NewName("test"), ": {")
            yield self.jump(core.child(), not when, ["break ", label, ";"])
            yield self.jump(core.children()[-1], when, leave)
            self.emit("}")

    def choose(
        self,
        condition: Cursor,
        then: Callable[[], Walk[None]],
        otherwise: Callable[[], Walk[None]] | None,
        *,
        then_completes: bool = True,
    ) -> Walk[None]:
        """Emits an `if`, whose two branches the functions emit."""
        if not self.branches(condition):
            self.emit("if (", (yield self.value(bare(condition))), ") {")
            yield then()
            if otherwise:
                self.emit("} else {")
                yield otherwise()
            self.emit("}")
            return
        if otherwise and scopes.patterns_when(condition, False):
            raise NoRewrite(LOSES_PATTERN)
        done, test = NewName("done"), NewName("test")
        is_skipping = otherwise is not None and then_completes
        self.emit([done, ": "] if is_skipping else "", "{ " if otherwise else "", test, ": {")
        yield self.jump(condition, False, ["break ", test, ";"])
        yield then()
        self.emit(["break ", done, "; "] if is_skipping else "", "}")
        if otherwise:
            yield otherwise()
            self.emit("}")


def _has_later_lines(addition: Addition) -> bool:
    """Whether it holds code that the user wrote below the first line of its call."""
    first, start, _ = addition.call.written.site
    ends = (end for origin, _, end in addition.tree.pieces() if origin.written and origin.file is first.file)
    return bool(NEWLINE.search(first.file.text, start, max(ends, default=start)))


def _is_negation(expression: Cursor) -> bool:
    return expression.rule == "unaryExpression" and expression.child().text == "!"
