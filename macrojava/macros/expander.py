"""Expands the calls in a tree: innermost first, and each result again, until none is left.

The walk follows only the paths to calls, and a finished tree is never walked again, so the work
grows with the calls, not with the code between them.
"""

from __future__ import annotations

import re
import time
from collections.abc import Callable, Container
from functools import cached_property
from typing import NamedTuple

from macrojava.macros import results
from macrojava.macros.additions import Addition
from macrojava.macros.blame import blamed, failure_in
from macrojava.macros.context import Context, Request, Setting
from macrojava.macros.guard import guarded
from macrojava.macros.language import FILE_RULES, Language
from macrojava.macros.model import Macro, Uses
from macrojava.macros.running import Running
from macrojava.macros.templates import Filling
from macrojava.text import limits
from macrojava.text.diagnostics import Diagnostic, MacroError, error
from macrojava.text.files import TextFile
from macrojava.trees import shape
from macrojava.trees.match import Captures, Match, StatementCaptures
from macrojava.trees.origins import Call, Origin, Piece
from macrojava.trees.trampoline import Walk, run
from macrojava.trees.tree import GROUP, Edit, Tree, code, group, holds_action
from macrojava.trees.views import HOLDERS

_REQUESTED_RULES = {
    "before": "blockStatement",
    "after": "blockStatement",
    "member": "classMemberDeclaration",
    "own member": "classMemberDeclaration",
    "file": "compilationUnit",
}


class AddedFile(NamedTuple):
    name: str
    tree: Tree
    call: Call
    #: What the calls inside it asked to import.
    imports: dict[str, Call]


class Step(NamedTuple):
    """One body has run. `result` may hold calls that later steps expand."""

    call: Call
    input: Match
    result: Tree
    #: What it added away from the call.
    requests: list[tuple[Request, Tree]]


class Expander:
    """Expands the trees of one file, and gathers what its macros ask for."""

    def __init__(self, setting: Setting, text: TextFile, language: Language, uses: Uses) -> None:
        self.setting, self.text, self.language, self.uses = setting, text, language, uses
        self.listener: Callable[[Step], None] | None = None
        self.filling = Filling()
        self.imports: dict[str, Call] = {}
        self.files: list[AddedFile] = []
        self.additions = self.calls = 0
        self.seconds: dict[str, tuple[int, float]] = {}
        self._errors: list[Diagnostic] = []
        self._failed = self._allowance = 0
        self._names: dict[str, int] = {}

    def expand(self, tree: Tree) -> Tree:
        filling = self.filling
        idle = filling.wider, filling.expand
        filling.wider, filling.expand = self._with_callers_macros, self._expand_early
        with self.setting.clock:
            try:
                expanded = run(self._visit(Match(tree), None)).new if tree.pending else tree
            except MacroError as failure:
                self._errors += failure.diagnostics
            finally:
                filling.wider, filling.expand = idle  # a cycle would keep each file until a rare collection
        if self._errors:
            raise MacroError(*dict.fromkeys(self._errors))
        return expanded

    def fresh(self, prefix: str, taken: Container[str] = ()) -> str:
        while True:
            count = self._names[prefix] = self._names.get(prefix, 0) + 1
            if (name := f"{prefix}${count}") not in self._written_names and name not in taken:
                return name

    @cached_property
    def _written_names(self) -> set[str]:
        return numbered_names(self.text.text)

    def _with_callers_macros(self, language: Language) -> Language:
        if set(self.language.macros) <= set(language.macros):
            return language
        return self.setting.languages.joined(language, self.language)

    def _expand_early(self, match: Match) -> Tree:
        """From inside a body. If it fails, the errors are already noted."""
        call, failed = self.filling.call, self._failed
        try:
            tree = run(self._visit(Match(match._tree, match._parent, match._index), call)).new
        finally:
            self.filling.call = call
        if self._failed > failed:
            raise MacroError
        return tree

    def _visit(self, match: Match, outer: Call | None) -> Walk[Edit]:
        macro = match._tree.node[0].action
        return self._call(match, macro, outer) if isinstance(macro, Macro) else self._children(match, outer)

    def _children(self, top: Match, outer: Call | None) -> Walk[Edit]:
        match = _first_fork(top)
        tree, changes = match._tree, dict[int, Edit]()
        match._expanded = changes
        for index in tree.pending_kids():
            is_known = index in match._kids
            if not (is_known or index in tree.edits):
                match._kids[index] = Match(Tree(tree.node[3][index], tree.source, pending=True), match, index)
            kid = match._kid(index)
            changes[index] = yield self._visit(kid, outer)
            if not is_known and match._below is None:
                del match._kids[index]  # a parent that knows its children makes a cycle for the collector
        match._expanded = None
        if match._kids and self.listener is None:
            match._release()
        edit = self._rebuilt(match, changes, kid._tree if changes else tree, outer)
        while match is not top and match._parent is not None:
            kid, match, new = match, match._parent, edit.new
            if match._below is None:
                del match._kids[kid._index]
            if match._kids and self.listener is None:
                match._release()
            is_same = edit.old is None and new.node is kid._tree.node
            if is_same and (not new.reshaped or shape.fits(match._tree, kid._index, new)):
                edit = Edit(match._tree.edited_below(kid._index, edit), None)
                if edit.new.size > limits.EXPANSION_CHARACTERS:
                    raise self._too_large(outer, match)
            else:
                edit = self._rebuilt(match, {kid._index: edit}, kid._tree, outer)
        return edit

    def _rebuilt(self, match: Match, changes: dict[int, Edit], last: Tree, outer: Call | None) -> Edit:
        """`last` is the child that the last of the changes replaces."""
        tree, pending = match._tree, False
        for change in changes.values():
            pending |= change.new.pending
        if changes and change.old is not None and (lifted := _instead_of_wrapper(tree, last, change)):
            return lifted
        try:
            done = shape.rebuilt(tree, changes)
            if not tree.node[0].builtin and not pending:
                maker = (
                    outer.macro.file.language if outer and isinstance(outer.macro, Macro) else self.language
                )
                done = results.regrouped(done, maker)
        except MacroError as failure:
            makers = (piece[0].call for each in changes.values() for piece in each.new.pieces())
            raise _at_call(failure, next(filter(None, makers), outer)) from None
        done.pending = pending
        if done.size > limits.EXPANSION_CHARACTERS:
            raise self._too_large(outer, match)
        return Edit(done, None)

    def _call(self, match: Match, macro: Macro, outer: Call | None) -> Walk[Edit]:
        tree, failed = match._tree, self._failed
        if macro.body is None:  # raw, and a no-op: its calls wait until another macro passes them on
            return Edit(tree, None)
        if tree.returned:
            old = (yield self._children(match, outer)).new
            return Edit(self._as_java(old, macro, outer), _settled(old))
        call = Call(macro, tree.first_piece(), outer)
        if outer is None:
            self._allowance = limits.EXPANSION_CALLS + len(tree.source.reading.actions)
        if macro.raw:
            given = tree.copy()
            old = (
                (yield from self._trailing(match, outer))
                if holds_action(tree.source, tree.stop, tree.node[2])
                else tree
            )
        elif tree.edits or tree.pending_kids():
            given = old = (yield self._children(match, outer)).new
        else:
            given = old = _settled(tree)
        if self._failed > failed:  # its input is incomplete, so it could only add confusing errors
            return Edit(_settled(old), None)
        given = given.copy()
        given.returned, given.marks = True, ()
        input = Match(given, match._parent, match._index)
        try:
            result, requests = self._run(macro, call, input)
        except MacroError as failure:
            return Edit(self._give_up(failure_in(call, failure), call, old), None)
        if self.listener is None:
            input._release()
        if result.pending and macro.parent not in FILE_RULES:
            result = (yield self._visit(Match(result, match._parent, match._index), call)).new
        if requests:
            result = yield from self._with_additions(result, requests, match, call)
        return Edit(result.marked(tree.marks), _settled(old) if old.pending else old)

    def _trailing(self, match: Match, outer: Call | None, stop: int | None = None) -> Walk[Tree]:
        """Expands only the calls in the spacing after a raw call, which outlives the call."""
        tree = match._tree
        stop = tree.stop if stop is None else stop
        if tree.node[1] >= stop:
            edit: Edit = yield self._visit(match, outer)
            return edit.new
        changes = {}
        for index in tree.pending_kids():
            if tree.node[3][index][2] > stop and not (index in tree.edits and tree.edits[index].old):
                changes[index] = Edit((yield self._trailing(match._kid(index), outer, stop)), None)
        return _settled(tree.edited(changes))

    def _run(self, macro: Macro, call: Call, input: Match) -> tuple[Tree, list[tuple[Request, Tree]]]:
        self.calls += 1
        self._allowance -= 1
        if call.depth > limits.EXPANSION_DEPTH or self._allowance < 0:
            deep = call.depth > limits.EXPANSION_DEPTH
            limit = (
                f"depth limit of {limits.EXPANSION_DEPTH:,}"
                if deep
                else f"limit of {limits.EXPANSION_CALLS:,} calls"
            )
            raise error(f"`{macro.name}` keeps expanding, past the expansion {limit}")
        context, filling = Context(self, call, input), self.filling
        filling.call = call
        filling.declared |= macro.file.declared
        running = Running(macro.file, filling, self.uses, context)
        captures = input._captures()
        arguments = [
            (StatementCaptures if of_statements else Captures)(captures.get(name, ()))
            for name, of_statements in macro.captures.items()
        ]
        assert macro.body is not None
        started = time.perf_counter()
        with running:
            value = guarded(
                self.setting.clock, f"`{macro.name}`", lambda: call.location, macro.body, input, *arguments
            )
            count, seconds = self.seconds.get(macro.key, (0, 0.0))
            self.seconds[macro.key] = (count + 1, seconds + time.perf_counter() - started)
            result = results.with_lost_additions(self._result(value, macro, running), value, running)
            requests = [(each, self._requested(each, running)) for each in context._requests]
        for text in running.owners.confused[:1]:
            context.warn(
                f"`{macro.name}` makes code of the string `{shape.abridged(text)}`, which stood for two"
                " different variables; it should insert their matches"
            )
        if result.size > limits.EXPANSION_CHARACTERS:
            raise self._too_large(None, input)
        if self.listener:
            self.listener(Step(call, input, result, requests))
        return result, requests

    def _result(self, value: object, macro: Macro, running: Running) -> Tree:
        rule = results.expected_rule(macro)
        trees = results.trees_of(value, rule, running)
        if rule in FILE_RULES:
            return code([piece for tree in trees for piece in tree.pieces(trimmed=False)])
        if not rule:
            return group(trees)
        if fitted := results.fitted(trees, rule, running):
            return fitted
        unseparated = len(trees) > 1 and all(shape.category(each) == "expression" for each in trees)
        if macro.strategy in ("as", "operator") or unseparated:
            raise results.misfit(trees, rule, f"the result of `{macro.name}`", running)
        self.filling.unchecked |= rule in self.language.parser.program.rules and ":" not in rule
        return group(trees)

    def _requested(self, request: Request, running: Running) -> Tree:
        rule = _REQUESTED_RULES[request.where]
        trees = results.trees_of(request.code, rule, running)
        if fitted := results.fitted(trees, rule, running):
            return fitted
        raise results.misfit(trees, rule, f"what `ctx.add_{request.where.split()[-1]}` is given", running)

    def _with_additions(
        self, result: Tree, requests: list[tuple[Request, Tree]], match: Match, call: Call
    ) -> Walk[Tree]:
        marks: list[Piece] = []
        around: dict[str, list[Tree]] = {"before": [], "after": []}
        is_statement = shape.category(match._tree) == "statement" and shape.category(result) == "statement"
        for request, tree in requests:
            if request.where == "file":
                outer_imports, self.imports = self.imports, {}
                done = (yield self._visit(Match(tree), call)).new
                self.files.append(AddedFile(request.name, done, call, self.imports))
                self.imports = outer_imports
                continue
            done = (yield self._visit(Match(tree, match._parent, match._index), call)).new
            if is_statement and request.where in around:
                around[request.where].append(done)
            else:
                for each in done.kids() if done.kind is GROUP and "member" in request.where else [done]:
                    self.additions += 1
                    addition = Addition(request.where, each, call, self.additions)
                    marks.append((Origin(self.text, call, edit=addition), 0, 0))
        return group([*around["before"], result, *around["after"]]).marked(marks)

    def _as_java(self, call: Tree, macro: Macro, outer: Call | None) -> Tree:
        if found := results.as_plain_java(call, macro):
            return found
        failure = error(
            f"`{macro.name}` gave back its own call, which is not Java, so its expansion would never end"
        )
        return self._give_up(failure_in(outer, failure), outer, call)

    def _give_up(self, failure: MacroError, call: Call | None, tree: Tree) -> Tree:
        """Goes on with the user's other calls. Inside a result, the same error would only repeat."""
        self._failed += 1
        if (
            (call and call.written is not call)
            or self._allowance < 0
            or self._failed >= limits.ERRORS_PER_FILE
        ):
            raise failure
        self._errors += failure.diagnostics
        return _settled(tree)

    def _too_large(self, call: Call | None, match: Match) -> MacroError:
        message = (
            f"this expansion is over the expansion size limit of {limits.EXPANSION_CHARACTERS:,} characters"
        )
        return failure_in(call, error(message, match.location))


def _first_fork(match: Match) -> Match:
    source = match._tree.source
    for index, node in () if match._kids else match._tree.straight_way():
        match._kids[index] = kid = Match(Tree(node, source, True), match, index)
        match = kid
    return match


def _at_call(failure: MacroError, call: Call | None) -> MacroError:
    if call is None:
        return failure
    return MacroError(blamed(Diagnostic(failure.diagnostics[0].message), call))


def _settled(tree: Tree) -> Tree:
    tree = tree.copy()
    tree.pending = False
    return tree


def numbered_names(text: str) -> set[str]:
    """The names in a text that look like fresh ones."""
    return {name for name in re.findall(r"[\w$]+", text) if "$" in name} if "$" in text else set()


def _instead_of_wrapper(wrapper: Tree, call: Tree, edit: Edit) -> Edit | None:
    """A result that takes the place of its call's parent, when that is the strategy or the better tree."""
    is_last = wrapper.node[3][-1] is call.node
    if wrapper.kind.key in HOLDERS and is_last and edit.new.kind is GROUP and not shape.items(edit.new):
        return edit  # the modifiers of a declaration go with it
    if wrapper.kind.role != "rule" or wrapper.count != 1 or wrapper.node[3][0][1:3] != wrapper.node[1:3]:
        return None
    macro, kind, result = call.kind.action, wrapper.kind, edit.new
    if isinstance(macro, Macro) and macro.strategy == "under":
        return None
    is_parent = isinstance(macro, Macro) and macro.parent == kind.key
    if not (is_parent or kind.key == "blockStatement"):
        return None
    same = shape.as_kind(result, kind.key)
    replaces = is_parent and isinstance(macro, Macro) and macro.strategy == "replaces"
    if (
        same
        or replaces
        or result.kind is GROUP
        or (is_parent and result.kind.key in ("expression", "blockStatement"))
    ):
        return Edit((same or result).marked(wrapper.marks), edit.old)
    return None
