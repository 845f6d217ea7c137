"""One call: runs its macro's body, and makes trees of what the body returns and asks for."""

from __future__ import annotations

import time
from typing import NamedTuple

from macrojava.macros.authoring.match import Captures, StatementCaptures, match_of, matches_of
from macrojava.macros.expansion import results
from macrojava.macros.language.language import FILE_RULES
from macrojava.macros.language.model import Macro
from macrojava.macros.running.environment import CallingFile
from macrojava.macros.running.invocation import CallSite, Invocation, Request
from macrojava.macros.running.questions import Made
from macrojava.macros.running.tracebacks import guarded
from macrojava.text.diagnostics import Diagnostic
from macrojava.trees import shape
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call
from macrojava.trees.tree import Tree, code, group

_REQUESTED_RULES = {
    "before": "blockStatement",
    "after": "blockStatement",
    "member": "classMemberDeclaration",
    "own member": "classMemberDeclaration",
    "file": "compilationUnit",
}


class Step(NamedTuple):
    """One body has run. `result` may hold calls that later steps expand."""

    call: Call
    input: Cursor
    result: Tree
    #: What it added away from the call.
    requests: list[tuple[Request, Tree]]
    #: Each match that it made a string of, with that string.
    stringed: list[tuple[Tree, str]]
    #: The time in the body.
    seconds: float
    #: Its questions about types, each with the answer.
    asked: list[tuple[str, str]]


def run_body(macro: Macro, site: CallSite, caller: CallingFile) -> Step:
    assert macro.body is not None
    call, captures = site.call, site.input.captures()
    arguments = [
        (StatementCaptures if of_statements else Captures)(matches_of(captures.get(name, ())))
        for name, of_statements in macro.captures.items()
    ]
    caller.needs.declared |= macro.file.declared
    invocation, clock = Invocation(macro.file, caller, site), caller.environment.clock
    with invocation:
        started = time.perf_counter() - clock.idle
        value = guarded(
            clock, f"`{macro.name}`", lambda: call.location, macro.body, match_of(site.input), *arguments
        )
        seconds = max(0.0, time.perf_counter() - clock.idle - started)
        result = _result(value, macro, invocation)
        requests = [(each, _requested(each, invocation)) for each in invocation.requests]
        result = results.with_lost_additions(result, [tree for _, tree in requests], invocation)
    for text in invocation.strings.confused[:1]:
        message = (
            f"`{macro.name}` makes code of the string `{shape.abridged(text)}`, which stood for two"
            " different variables; it should insert their matches"
        )
        caller.uses.warnings[Diagnostic(message, call.location, (), "warning")] = None
    if caller.asked_oracle:
        added = ((request.where, tree) for request, tree in requests)
        caller.asked_oracle.hear(Made(call, site.input, [("result", result), *added]))
    return Step(call, site.input, result, requests, invocation.strings.made, seconds, invocation.asked)


def _result(value: object, macro: Macro, invocation: Invocation) -> Tree:
    rule = results.expected_rule(macro, invocation.language)
    trees = results.trees_of(value, rule, invocation)
    if rule in FILE_RULES:
        return code([piece for tree in trees for piece in tree.pieces(trimmed=False)])
    if not rule:
        return group(trees)
    if fitted := results.fitted(trees, rule, invocation):
        return fitted
    unseparated = len(trees) > 1 and all(shape.category(each) == "expression" for each in trees)
    if macro.strategy in ("as", "operator") or unseparated:
        raise results.misfit(trees, rule, f"the result of `{macro.name}`", invocation)
    caller = invocation.caller
    caller.needs.unchecked |= rule in caller.language.parser.program.rules and ":" not in rule
    return group(trees)


def _requested(request: Request, invocation: Invocation) -> Tree:
    rule = _REQUESTED_RULES[request.where]
    trees = results.trees_of(request.code, rule, invocation)
    if fitted := results.fitted(trees, rule, invocation):
        return fitted
    raise results.misfit(trees, rule, f"what `ctx.add_{request.where.split()[-1]}` is given", invocation)
