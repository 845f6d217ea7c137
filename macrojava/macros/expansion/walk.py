"""Expands the calls in a tree: innermost first, and each result again, until none is left.

    f(twice!(sum!(a, b)));

The walk goes down the statement to the call of `Twice`, and on to the call of `Sum` inside it. That body
runs first and gives `a + b`. The body of `Twice` then sees `twice!(a + b)`, and its result is walked in
turn, since it may hold new calls. On the way back each node is copied with its new child.

Only the paths to calls are followed, and a finished tree is never walked again, so the work grows with
the calls, not with the code between them. Each method that gives a `Walk` is one step of a recursion
that `trampoline.run` carries out.
"""

from __future__ import annotations

from collections.abc import Callable
from itertools import takewhile

from macrojava.java.hooks import HOLDERS
from macrojava.macros.expansion import results
from macrojava.macros.expansion.calls import Step, run_body
from macrojava.macros.finishing.needs import AddedFile, Addition
from macrojava.macros.language.blame import blamed, failure_in
from macrojava.macros.language.language import FILE_RULES, plain_java
from macrojava.macros.language.model import Macro
from macrojava.macros.running.environment import CallingFile
from macrojava.macros.running.invocation import CallSite
from macrojava.text import limits
from macrojava.text.diagnostics import Diagnostic, MacroError, error
from macrojava.trees import shape
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call, Piece
from macrojava.trees.trampoline import Walk, run
from macrojava.trees.tree import GROUP, Edit, Tree, group

_SPARABLE = ("blockStatement", "classMemberDeclaration")


class Expander:
    """Expands the trees of one file. `outer` is always the call whose result is being walked, if any."""

    def __init__(self, caller: CallingFile) -> None:
        self._caller = caller
        self.listener: Callable[[Step], None] | None = None
        #: A rehearsal has its own, which may give a hole in the place of a body's result.
        self.run_body: Callable[[Macro, CallSite, CallingFile], Step] = run_body
        #: A rehearsal's gets each written statement and member, and may leave out the walk that expands it.
        self.around: Callable[[Cursor, Walk[Edit]], Walk[Edit]] | None = None
        self.calls = 0
        #: By macro: the number of calls and the time in its body.
        self.seconds: dict[str, tuple[int, float]] = {}
        self._errors: list[Diagnostic] = []
        self._failed = 0
        #: How many more calls the call that the user wrote may lead to.
        self._allowance = 0

    def expand(self, tree: Tree) -> Tree:
        """What is left for finishing goes to the caller's `needs`."""
        with self._caller.environment.clock:
            try:
                expanded = run(self._visit(Cursor(tree), None)).new if tree.pending else tree
            except MacroError as failure:
                self._errors += failure.diagnostics
        while self._caller.variants:
            self._release(self._caller.variants.pop())
        if self._errors:
            raise MacroError(*dict.fromkeys(self._errors))
        return expanded

    def expand_now(self, code: Cursor, call: Call) -> Tree:
        """From inside a body. If it fails, the errors are already noted."""
        failed = self._failed
        tree = run(self._visit(code.in_its_place(code.tree), call)).new
        if self._failed > failed:
            raise MacroError
        return tree

    def _visit(self, cursor: Cursor, outer: Call | None) -> Walk[Edit]:
        macro = cursor.kind.action
        walk = self._call(cursor, macro, outer) if isinstance(macro, Macro) else self._children(cursor, outer)
        if self.around and outer is None and cursor.rule in _SPARABLE:
            return self.around(cursor, walk)
        return walk

    # Between the calls

    def _children(self, top: Cursor, outer: Call | None) -> Walk[Edit]:
        """Goes down to where the ways to the calls part, follows each, and copies the way back."""
        way = top.way_to_calls()
        if self.around and outer is None:  # it must get to see them
            way = [top, *takewhile(lambda each: each.rule not in _SPARABLE, way[1:])]
        fork = way.pop()
        changes = fork.expanded = {}
        for index in fork.tree.pending_kids():
            changes[index] = yield self._visit(fork.kid(index), outer)
        fork.expanded = None
        edit, kid = self._rebuilt(fork, changes, outer), fork
        for parent in reversed(way):
            edit, kid = self._above(parent, kid, edit, outer), parent
        self._release(top)
        return edit

    def _release(self, cursor: Cursor) -> None:
        if self.listener is None:  # a listener may keep the cursors of its steps
            cursor.release()

    def _above(self, parent: Cursor, kid: Cursor, edit: Edit, outer: Call | None) -> Edit:
        """A parent whose one changed kid is the same node, and still fits, needs none of the mending."""
        new = edit.new
        is_same = edit.old is None and new.node is kid.tree.node
        if not is_same or (new.reshaped and not shape.fits(parent.tree, kid.index, new)):
            return self._rebuilt(parent, {kid.index: edit}, outer)
        return Edit(self._within_limit(parent.tree.edited_below(kid.index, edit), parent, outer), None)

    def _rebuilt(self, cursor: Cursor, changes: dict[int, Edit], outer: Call | None) -> Edit:
        tree, pending = cursor.tree, False
        for change in changes.values():
            pending |= change.new.pending
        last = changes.get(index := tree.count - 1)
        if last and last.old and (lifted := _instead_of_wrapper(tree, cursor.kid(index).tree, last)):
            return lifted
        try:
            done = shape.rebuilt(tree, changes)
            if not (tree.kind.builtin or pending):
                done = self._regrouped(done, outer)
        except MacroError as failure:
            makers = (origin.call for each in changes.values() for origin, _, _ in each.new.pieces())
            raise _at_call(failure, next(filter(None, makers), outer)) from None
        done.pending = pending
        return Edit(self._within_limit(done, cursor, outer), None)

    def _regrouped(self, tree: Tree, outer: Call | None) -> Tree:
        """In the language that the text was written in."""
        language = self._caller.language
        if outer and isinstance(outer.macro, Macro):
            language = self._caller.environment.languages.of_file(outer.macro.file)
        return (
            results.regrouped(tree, language, self._caller.filling_in(language)) if language.groups else tree
        )

    # At a call

    def _call(self, cursor: Cursor, macro: Macro, outer: Call | None) -> Walk[Edit]:
        tree, failed = cursor.tree, self._failed
        if macro.body is None:  # raw, and a no-op: its calls wait until another macro passes them on
            return Edit(tree, None)
        if tree.returned:
            old = (yield self._children(cursor, outer)).new
            if self._failed > failed:  # a call inside it is still there, and has been reported
                return Edit(old.settled(), None)
            return Edit(self._as_java(old, macro, outer), old.settled())
        call = Call(macro, tree.first_piece(), outer)
        if outer is None:
            self._allowance = limits.EXPANSION_CALLS + len(tree.source.findings.actions)
        if macro.raw:
            given, old = tree, (yield from self._trailing(cursor, outer)) if tree.has_trailing_calls else tree
        elif tree.edits or tree.pending_kids():
            given = old = (yield self._children(cursor, outer)).new
        else:
            given = old = tree.settled()
        if self._failed > failed:  # its input is incomplete, so it could only add confusing errors
            return Edit(old.settled(), None)
        given = given.copy()
        given.returned, given.marks = True, ()
        try:
            step = self._run(macro, CallSite(call, cursor.in_its_place(given), self))
        except MacroError as failure:
            return Edit(self._give_up(failure_in(call, failure), call, old), None)
        result = step.result
        if result.pending and macro.parent not in FILE_RULES:
            result = (yield self._visit(cursor.in_its_place(result), call)).new
        if step.requests:
            result = yield from self._with_additions(result, step, cursor)
        return Edit(result.marked(tree.marks), old.settled() if old.pending else old)

    def _trailing(self, cursor: Cursor, outer: Call | None, stop: int | None = None) -> Walk[Tree]:
        """Expands only the calls in the spacing after a raw call, which outlives the call."""
        tree = cursor.tree
        stop = tree.stop if stop is None else stop
        if tree.start >= stop:
            edit: Edit = yield self._visit(cursor, outer)
            return edit.new
        changes, written = {}, tree.written_kids()
        for index in tree.pending_kids():
            if written[index].end > stop and not (index in tree.edits and tree.edits[index].old):
                changes[index] = Edit((yield self._trailing(cursor.kid(index), outer, stop)), None)
        return tree.edited(changes).settled()

    def _run(self, macro: Macro, site: CallSite) -> Step:
        self.calls += 1
        self._allowance -= 1
        if site.call.depth > limits.EXPANSION_DEPTH:
            raise _endless(macro, f"depth limit of {limits.EXPANSION_DEPTH:,}")
        if self._allowance < 0:
            raise _endless(macro, f"limit of {limits.EXPANSION_CALLS:,} calls")
        step = self.run_body(macro, site, self._caller)
        count, seconds = self.seconds.get(macro.key, (0, 0.0))
        self.seconds[macro.key] = (count + 1, seconds + step.seconds)
        self._within_limit(step.result, site.input, None)
        if self.listener:
            self.listener(step)
        self._release(site.input)
        return step

    def _with_additions(self, result: Tree, step: Step, cursor: Cursor) -> Walk[Tree]:
        """Beside a call that is a statement, statements go in at once. The rest is left to finishing."""
        needs, call = self._caller.needs, step.call
        marks: list[Piece] = []
        around: dict[str, list[Tree]] = {"before": [], "after": []}
        is_statement = shape.category(cursor.tree) == "statement" and shape.category(result) == "statement"
        for (where, _, name), tree in step.requests:
            if where == "file":
                yield from self._add_file(name, tree, call)
                continue
            done = (yield self._visit(cursor.in_its_place(tree), call)).new
            if is_statement and where in around:
                around[where].append(done)
                continue
            for each in done.kids() if done.kind is GROUP and where not in around else [done]:
                serial = len(needs.errands)
                marks.append(needs.mark(Addition(where, each, call, serial, step.input.tree, step.stringed)))
        return group([*around["before"], result, *around["after"]]).marked(marks)

    def _add_file(self, name: str, unit: Tree, call: Call) -> Walk[None]:
        """The imports that its calls ask for are that file's."""
        needs = self._caller.needs
        outer_imports, needs.imports = needs.imports, {}
        done = (yield self._visit(Cursor(unit), call)).new
        needs.files.append(AddedFile(name, done, call, needs.imports))
        needs.imports = outer_imports

    # When it goes wrong

    def _as_java(self, call: Tree, macro: Macro, outer: Call | None) -> Tree:
        if found := results.as_plain_java(call, macro, self._caller.filling_in(plain_java())):
            return found
        failure = error(
            f"`{macro.name}` gave back its own call, which is not Java, so its expansion would never end"
        )
        return self._give_up(failure_in(outer, failure), outer, call)

    def _give_up(self, failure: MacroError, call: Call | None, tree: Tree) -> Tree:
        """Goes on with the user's other calls. Inside a result, the same error would only repeat."""
        self._failed += 1
        # A call from `ctx.made_for` stands for a place of the user's, so its error is its own.
        is_generated = call is not None and call.written is not call and call.site[0].cause is None
        if is_generated or self._allowance < 0 or self._failed >= limits.ERRORS_PER_FILE:
            raise failure
        self._errors += failure.diagnostics
        return tree.settled()

    def _within_limit(self, tree: Tree, place: Cursor, call: Call | None) -> Tree:
        if tree.size > limits.EXPANSION_CHARACTERS:
            limit = f"expansion size limit of {limits.EXPANSION_CHARACTERS:,} characters"
            raise failure_in(call, error(f"this expansion is over the {limit}", place.location))
        return tree


def _endless(macro: Macro, limit: str) -> MacroError:
    return error(f"`{macro.name}` keeps expanding, past the expansion {limit}")


def _at_call(failure: MacroError, call: Call | None) -> MacroError:
    if call is None:
        return failure
    return MacroError(blamed(Diagnostic(failure.diagnostics[0].message), call))


def _instead_of_wrapper(wrapper: Tree, call: Tree, edit: Edit) -> Edit | None:
    """The result of a node's last kid, if it is to take the place of that whole node."""
    kind, result = wrapper.kind, edit.new
    if kind.key in HOLDERS and result.kind is GROUP and not shape.items(result):
        return edit  # the modifiers of a declaration go with it
    if kind.role != "rule" or not wrapper.wraps_one:
        return None
    macro = call.kind.action
    strategy = macro.strategy if isinstance(macro, Macro) else None
    is_parent = macro is not None and macro.parent == kind.key
    if strategy == "under" or not (is_parent or kind.key == "blockStatement"):
        return None
    same = shape.as_kind(result, kind.key)
    is_wider = is_parent and (strategy == "replaces" or result.kind.key in ("expression", "blockStatement"))
    if same or is_wider or result.kind is GROUP:
        return Edit((same or result).marked(wrapper.marks), edit.old)
    return None
