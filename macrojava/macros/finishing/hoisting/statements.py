"""Rewrites one site, so that it has a place for each statement that is added in it.

Most statements only get the added ones before them. Those that evaluate a part later, or again, change form:

    while (c) B                  while (true) { …; if (!(c)) break; B }
    do B while (c);              do { round: B …; if (!(c)) break; } while (true);
    for (i; c; u) B              for (i; ; ) { …; if (!(c)) break; round: B …; u; }
    assert c : m;                boolean on = false; assert on = true; if (on) { …; assert c : m; }
    try (a; b) B catch …         try { …; try (a) { …; try (b) B } } catch …
    x -> e                       x -> { …; return e; }

Where the loop's body comes first, its `continue` becomes `break round`. turns.py has another form of `for`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import islice

from macrojava.java.hooks import EFFECTS
from macrojava.macros.finishing.hoisting.added import Effects, key_of
from macrojava.macros.finishing.hoisting.expressions import LOSES_PATTERN, Unnesting
from macrojava.macros.finishing.hoisting.operands import Types
from macrojava.macros.finishing.hoisting.sites import NoRewrite, Site
from macrojava.macros.finishing.hoisting.turns import can_take_turns, span_lines
from macrojava.macros.finishing.rewriting import Kept, NewName, Rewrite, Text, moved
from macrojava.names import flow, scopes
from macrojava.names.expressions import suffix_of
from macrojava.names.resolver import resolve
from macrojava.trees.cursor import Cursor
from macrojava.trees.trampoline import Walk, run

_FIRST_WITH_EARLY_STATEMENTS = 25


class Restatement:
    """`effects` are those of the site's additions, with their marks' offsets."""

    def __init__(
        self, site: Site, unnesting: Unnesting, effects: list[tuple[int, Effects]], types: Types, release: int
    ) -> None:
        self._site, self._core, self._effects, self._types = site, site.core, effects, types
        self._unnesting, self._emit, self._release = unnesting, unnesting.emit, release
        self._needs_braces = site.whole.rule != "blockStatement"
        #: Set if a loop's update cannot stay where it is.
        self.is_clumsy = False

    def changes(self, after: Text) -> list[Rewrite]:
        """`after` is what goes after the statement."""
        whole, unnesting = self._site.whole, self._unnesting
        unnesting.emit_added(self._core.start)
        rest = run(self._body() if whole.rule == "expression" else self._statement())
        text: list[Text] = [*unnesting.out, rest, after]
        end = above.stop if (above := whole.above()) and above.rule == "switchRule" else whole.stop
        braced: Text = ["{ ", text, " }"] if self._needs_braces else text
        return [Rewrite(whole.start, end, braced, self._site.call), *unnesting.changes]

    def _statement(self) -> Walk[Text]:
        """Emits what comes first, and gives the rest."""
        core, unnesting = self._core, self._unnesting
        if not unnesting.has_marks(core):
            return [self._labels(), Kept.of(core)]
        forms: dict[str, Callable[[], Walk[Text]]] = {
            "ifStatement": self._if,
            "whileStatement": self._while,
            "doWhileStatement": self._do,
            "forStatement": self._for,
            "assertion": self._assert,
            "tryWithResourcesStatement": self._try,
            "localVariableDeclarationStatement": self._declaration,
        }
        return (yield from forms.get(core.rule, self._simple)())

    def _labels(self) -> Kept:
        last = self._site.marks[-1].at if self._site.marks else None
        return self._unnesting.rest(self._site.whole.start, self._core.start, last, self._core)

    def _simple(self) -> Walk[Text]:
        if self._release < _FIRST_WITH_EARLY_STATEMENTS and _calls_a_constructor(self._core):
            raise NoRewrite("nothing may come before `this(…)` or `super(…)`")
        return [self._labels(), (yield self._unnesting.value(self._core))]

    def _body(self) -> Walk[Text]:
        """Of a lambda or of a `case ->`."""
        core = self._core
        holder, above, outer = islice(core.ancestors(), 3)
        if holder.rule == "switchRule":
            keyword = "yield " if outer.rule == "switchExpression" else ""
        else:
            keyword = "" if self._is_void(above) else "return "
        return [keyword, (yield self._unnesting.value(core)), ";"]

    def _is_void(self, function: Cursor) -> bool:
        jumps = (jump for _, effects in self._effects for jump in effects.jumps)
        for jump in (each for each in jumps if each.rule == "returnStatement"):
            return not jump.children()
        return _may_be_a_statement(self._core) and self._types.is_void(function)

    def _declaration(self) -> Walk[Text]:
        declaration = self._core.child()
        return [(yield self._declarators(declaration)), Kept(declaration.stop, self._core.stop)]

    def _declarators(self, declaration: Cursor) -> Walk[Text]:
        """A declaration is cut in two before each later variable that has a mark."""
        unnesting, (prefix, *declarators) = self._unnesting, declaration.children()
        head, at, parts = Kept(prefix.start, declarators[0].start), declarators[0].start, list[Text]()
        for index, declarator in enumerate(declarators):
            if (mark := unnesting.last_mark(declarator)) is not None:
                self._check_not_in_own_scope(declarator, mark)
                if index:
                    self._emit(head, parts, ";")
                    parts, at = [], declarator.start
                head = unnesting.rest(head.start, head.end, mark, prefix)
            parts += [Kept(at, declarator.start), (yield unnesting.value(declarator))]
            at = declarator.stop
        return [head, parts]

    def _check_not_in_own_scope(self, declarator: Cursor, mark: int) -> None:
        key = key_of(declarator.child().child())
        free = (use for use in resolve(declarator).uses if use.own is None and use.space == "variable")
        early = (use for use in free if use.identifier.start < mark)
        added = (effects for at, effects in self._effects if declarator.start <= at < declarator.stop)
        if any(key == (use.name, use.owner) for use in early) or any(key in each.used for each in added):
            raise NoRewrite(f"it may use `{key[0]}`, which this same statement declares")

    def _if(self) -> Walk[Text]:
        condition, then, *otherwise = self._core.children()
        if not self._unnesting.branches(condition):
            return (yield from self._simple())
        self._check_no_pattern_outlives_it()

        def branch(statement: Cursor) -> Walk[None]:
            self._emit(Kept.of(statement))
            yield from ()

        self._emit(self._labels(), "{")
        other = (lambda: branch(otherwise[0])) if otherwise else None
        yield self._unnesting.choose(
            condition, lambda: branch(then), other, then_completes=flow.completes(then)
        )
        return "}"

    def _check_no_pattern_outlives_it(self) -> None:
        if scopes.declared_by(self._core):
            raise NoRewrite(LOSES_PATTERN)

    def _assert(self) -> Walk[Text]:
        condition, *message = self._core.children()
        self._emit(
            self._labels(), "{ boolean ", on := NewName("asserting"), " = false; assert ", on, " = true;"
        )
        self._emit(test := NewName("test"), ": if (", on, ") {")
        yield self._unnesting.jump(condition, True, ["break ", test, ";"])
        text = [" : ", (yield self._unnesting.value(message[0]))] if message else ""
        return ["assert false", text, "; } }"]

    def _try(self) -> Walk[Text]:
        core, unnesting = self._core, self._unnesting
        (block,), depth, group = core.named("block"), 1, list[Text]()
        is_guarded = block is not core.children()[-1]
        self._emit(self._labels(), "try {" if is_guarded else "{")
        for resource in core.named("resourceDeclaration", "expression"):
            if group and unnesting.has_marks(resource):
                self._emit("try (", group, ") {")
                depth, group = depth + 1, []
            group += ["; " if group else "", (yield unnesting.value(resource))]
        return ["try (", group, ") ", Kept.of(block), " }" * depth, Kept(block.stop, core.stop)]

    # Loops

    def _while(self) -> Walk[Text]:
        condition, body = self._core.children()
        self._emit(self._labels(), Kept(self._core.start, condition.start), "(true) {")
        yield self._test(condition)
        return [Kept.of(body), " }"]

    def _do(self) -> Walk[Text]:
        body, condition = self._core.children()
        self._emit(self._labels(), Kept(self._core.start, body.start), "{ ", self._round(body))
        is_reached = flow.completes(self._core)  # a `break` would make it seem so
        yield self._test(condition, "break;" if is_reached else "continue;")
        return "} while (true);"

    def _for(self) -> Walk[Text]:
        core, unnesting = self._core, self._unnesting
        init, test, update, body = (
            next(iter(core.named(rule)), None) for rule in ("forInit", "expression", "forUpdate", "statement")
        )
        assert body is not None
        start = (yield self._init(init)) if init else ""
        head = unnesting.rest(core.start, (init or core).start, unnesting.last_mark(init or core), core)
        if not unnesting.has_marks(core):
            return [self._labels(), head, start, Kept((init or core).stop, core.stop)]
        is_tested_inside = test is not None and unnesting.has_marks(test)
        has_patterns = test is not None and is_tested_inside and bool(scopes.patterns_when(test, True))
        goes_behind = update is not None and (unnesting.has_marks(update) or has_patterns)
        if update:
            self._check_no_jump_to_a_loop(update)
            passes_the_test = bool(test and is_tested_inside and span_lines(test, update))
            self.is_clumsy = goes_behind or passes_the_test
            if (span_lines(update, body) if goes_behind else passes_the_test) and can_take_turns(core, test):
                return (yield from self._for_in_turns(start, test, update, body))
        kept_test = Kept.of(test) if test and not is_tested_inside else ""
        kept_update = Kept.of(update) if update and not goes_behind else ""
        keyword = Kept(core.start, core.start + len("for"))
        self._emit(self._labels(), keyword, " (", start, "; ", kept_test, "; ", kept_update, ") {")
        if test and is_tested_inside:
            yield self._test(test)
        if not (update and goes_behind):
            return [Kept.of(body), " }"]
        self._emit(self._round(body))
        first = len(unnesting.out)
        yield self._steps(update)
        unnesting.out[first:] = map(moved, unnesting.out[first:])  # so that the body keeps its lines
        return "}"

    def _for_in_turns(self, start: Text, test: Cursor | None, update: Cursor, body: Cursor) -> Walk[Text]:
        turn, keyword = NewName("updating"), Kept(self._core.start, self._core.start + len("for"))
        self._emit("boolean ", turn, " = false;")
        self._emit(self._labels(), keyword, " (", start, "; ; ", turn, " = !", turn, ") {")
        if test:
            self._emit("if (!", turn, ") {")
            yield self._test(test)
            self._emit("}")
        self._emit("if (", turn, ") {")
        yield self._steps(update)
        return ["} else ", Kept.of(body), " }"]

    def _steps(self, update: Cursor) -> Walk[None]:
        for step in update.children():
            self._emit((yield self._unnesting.value(step)), ";")

    def _init(self, init: Cursor) -> Walk[Text]:
        """What comes before its last mark becomes statements before the loop."""
        unnesting = self._unnesting
        unnesting.emit_added(init.start)
        if declarations := init.named("localVariableDeclaration"):
            later = declarations[0].named("variableDeclarator")[1:]
            self._needs_braces |= any(map(unnesting.has_marks, later))
            return (yield from self._declarators(declarations[0]))
        mark, steps = unnesting.last_mark(init) or init.start, init.children()
        while steps[0].stop <= mark and len(steps) > 1:
            self._emit((yield unnesting.value(steps[0])), ";")
            steps = steps[1:]
        return [(yield unnesting.value(steps[0])), Kept(steps[0].stop, init.stop)]

    def _test(self, condition: Cursor, leave: str = "break;") -> Walk[None]:
        self._check_no_pattern_outlives_it()
        self._check_no_jump_to_a_loop(condition)
        yield self._unnesting.jump(condition, False, leave)

    def _check_no_jump_to_a_loop(self, header: Cursor) -> None:
        """It would now be inside the loop whose header it was in."""
        added = (effects for at, effects in self._effects if header.start <= at < header.stop)
        for jump in (each for effects in added for each in effects.jumps):
            if jump.rule in ("breakStatement", "continueStatement") and not jump.children():
                raise NoRewrite(f"its `{jump.text}` would be taken for one of this loop's")

    def _round(self, body: Cursor) -> Text:
        """A loop's body, made to go on with the text after it."""
        label, jumps = NewName("round"), list(self._continues(body))
        for jump in jumps:
            self._unnesting.changes.append(
                Rewrite(jump.start, jump.stop, ["break ", label, ";"], self._site.call)
            )
        # Java refuses a statement that cannot be reached, but takes an `if` to complete.
        return [
            [label, ": "] if jumps else "",
            "" if jumps or flow.completes(body) else "if (true) ",
            Kept.of(body),
        ]

    def _continues(self, body: Cursor) -> Iterator[Cursor]:
        own = {key_of(each) for each in flow.labels_of(self._core)}
        for jump in flow.jumps_out_of(body):
            if jump.rule == "continueStatement" and (not jump.children() or key_of(jump.child()) in own):
                yield jump


def _last_step(expression: Cursor) -> Cursor:
    expression = expression.unwrapped()
    last = suffix_of(expression) or expression
    return last.child() if last.rule == "primaryExpression" and last.named("creator") else last


def _may_be_a_statement(expression: Cursor) -> bool:
    return _last_step(expression).rule in EFFECTS


def _calls_a_constructor(statement: Cursor) -> bool:
    return (
        statement.rule == "expressionStatement"
        and _last_step(statement.child()).rule == "constructorInvocation"
    )
