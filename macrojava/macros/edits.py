"""Carries out `add_before`, `add_after`, `add_member` and `add_import`, once all calls are expanded.

Only then is it known where a call has ended up: another macro may have put it in a loop.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple, NoReturn

from macrojava.java import tokens
from macrojava.macros.expander import Addition, blamed
from macrojava.text.diagnostics import Diagnostic, MacroError
from macrojava.trees import scopes
from macrojava.trees.match import Match
from macrojava.trees.origins import Call, Piece, Source, computed, text_of
from macrojava.trees.scopes import name_of, named

_CONDITIONAL = "it runs only under a condition"
_REPEATED = "it may run more than once"
_LATER = "it runs later, if at all"
#: For each rule that a hoist cannot cross: why, and the children that are exempt because they run first.
_BARRIERS = {
    "conditionalAndExpression": (_CONDITIONAL, 1),
    "conditionalOrExpression": (_CONDITIONAL, 1),
    "conditionalExpression": (_CONDITIONAL, 1),
    "switchBlock": (_CONDITIONAL, 0),
    "assertion": ("it runs only when assertions are enabled", 0),
    "whileStatement": (_REPEATED, 0),
    "doWhileStatement": (_REPEATED, 0),
    "lambdaExpression": (_LATER, 0),
    "classBody": (_LATER, 0),
    "tryWithResourcesStatement": ("it runs under the protection of its `try`", 0),
}


class Insertion(NamedTuple):
    at: int
    #: Among insertions at one offset, the lower goes first.
    order: tuple[int, ...]
    pieces: Sequence[Piece]


def marks_in(source: Source) -> list[tuple[int, Addition]]:
    found, at = [], 0
    for origin, start, end in source.pieces:
        if isinstance(origin.edit, Addition):
            found.append((at, origin.edit))
        at += end - start
    return found


class Additions:
    def __init__(self) -> None:
        self._members: set[tuple[object, str]] = set()

    def applied(self, root: Match, marks: list[tuple[int, Addition]]) -> list[Piece]:
        """The file with these additions in, and their marks gone. What was added may hold more marks."""
        insertions: dict[object, Insertion] = {}
        for at, addition in sorted(marks, key=lambda mark: mark[1].serial):
            line = _line_to(root, at)
            place = self._member if "member" in addition.where else _statement
            insertions.update(place(line, at, addition))
        source = root._tree.source
        bare = Source([piece for piece in source.pieces if piece[0].edit is None], source.text)
        return bare.spliced(
            (at, at, pieces) for at, _, pieces in sorted(insertions.values(), key=lambda i: i[:2])
        )

    def _member(self, line: list[Match], at: int, addition: Addition) -> Iterator[tuple[object, Insertion]]:
        body = _body_for(line, at, addition)
        tree, pieces = body._tree, addition.tree.pieces()
        key = (tree.first_piece()[:2], " ".join(text_of(pieces).split()))
        if key in self._members:
            return
        self._members.add(key)
        members = named(body, "classMemberDeclaration", "compactConstructorDeclaration")
        end, start = tree.stop - 1, tree.node[1] + 1
        if name_of(body) == "enumBody":
            start = max([start, *(each._tree.stop for each in named(body, "enumConstant"))])
            gap = tree.source.text[start : members[0]._tree.node[1] if members else end]
            if (semicolon := tokens.OPAQUE.sub(lambda found: " " * len(found[0]), gap).find(";")) < 0:
                yield (key[0], ";"), Insertion(end, (0, 0), [computed(";", addition.call)])
            start = end if semicolon < 0 else start + semicolon + 1
        # A field goes before the member that uses it, since initialisers run in order.
        earlier = [each._tree.stop for each in members if each._tree.stop <= at]
        place = max([start, *earlier]) if _is_field(addition) else end
        yield (
            key,
            Insertion(
                place, (1, addition.serial), [computed("\n"), *pieces, *[computed("\n")] * (place == end)]
            ),
        )


def _is_field(addition: Addition) -> bool:
    tree = addition.tree
    return any(each.kind.name == "fieldDeclaration" for each in [tree, *tree.kids()])


def _line_to(root: Match, at: int) -> list[Match]:
    """The matches that hold an offset, outermost first."""
    line = [root]
    while True:
        children = line[-1]._visible()
        low, high = 0, len(children)
        while low < high:
            middle = (low + high) // 2
            low, high = (middle + 1, high) if children[middle]._tree.node[1] <= at else (low, middle)
        if not low or children[low - 1]._tree.stop <= at:
            return line
        line.append(children[low - 1])


def _body_for(line: list[Match], at: int, addition: Addition) -> Match:
    """An anonymous class that a macro has wrapped around the call is not what its author meant."""
    bodies = [each for each in line if name_of(each) in scopes.BODIES and each._tree.node[1] < at]
    own = [
        b
        for b in bodies
        if b._tree.first_piece()[0].written or "Declaration" in name_of(scopes.parent_of(b) or b)
    ]
    if addition.where == "own member" or not bodies:
        holder = (bodies or line[:1])[-1]
        for member in holder._visible():
            if member._tree.stop > at and (
                body := member.first(lambda match: name_of(match) in scopes.BODIES)
            ):
                return body
        _refuse(addition.call, "`ctx.add_member` needs a type around the call, and there is none")
    return (own or bodies)[-1]


def _statement(line: list[Match], at: int, addition: Addition) -> Iterator[tuple[object, Insertion]]:
    what = f"`{addition.call.macro.name}` cannot add a statement {addition.where} this one"
    index = max(
        (i for i, each in enumerate(line) if name_of(each) in ("statement", "blockStatement")), default=None
    )
    if index is None:
        _refuse(
            addition.call, f"`{addition.call.macro.name}` adds a statement, so it can be used only inside one"
        )
    for parent, child in zip(line[index:], line[index + 1 :], strict=False):
        if reason := _barrier(parent, child, addition):
            _refuse(addition.call, f"{what}: the call cannot be hoisted, because {reason}")
    while name_of(line[index - 1]) in ("blockStatement", "labeledStatement", "statement"):
        index -= 1
    statement = line[index]
    if addition.where == "after" and not scopes.completes(statement):
        _refuse(addition.call, f"{what}: it would never be reached")
    start, stop, pieces = statement._tree.node[1], statement._tree.stop, addition.tree.pieces()
    if name_of(statement) != "blockStatement":
        yield (start, "{"), Insertion(start, (2, 0), [computed("{ ", addition.call)])
        yield (start, "}"), Insertion(stop, (1, -start, 1), [computed(" }", addition.call)])
    if addition.where == "before":
        yield (start, addition.serial), Insertion(start, (3, addition.serial), [*pieces, computed("\n")])
    else:
        yield (
            (start, addition.serial),
            Insertion(stop, (1, -start, 0, addition.serial), [computed("\n"), *pieces]),
        )


def _barrier(parent: Match, child: Match, addition: Addition) -> str | None:
    name, children = name_of(parent), parent._visible()
    if name == "forStatement":
        return None if name_of(child) == "forInit" else _REPEATED
    if name == "localVariableDeclaration":
        earlier = {each.child().child().string() for each in children[1 : children.index(child)]}
        used = earlier.intersection(map(str, Match(addition.tree).all("identifier"))) if earlier else None
        return f"it may use `{min(used)}`, which this same statement declares" if used else None
    reason, exempt = _BARRIERS.get(name, (None, 0))
    return None if child in children[:exempt] else reason


def _refuse(call: Call, message: str) -> NoReturn:
    raise MacroError(blamed(Diagnostic(message), call))


def with_imports(root: Match, imports: Mapping[str, Call]) -> list[Piece]:
    """New imports go on the last line of the prelude, so that no line moves."""
    prelude = root._visible()[0]
    present = {" ".join(each.string().split())[len("import ") : -1].strip() for each in prelude._visible()}
    pieces = []
    for name, call in imports.items():
        simple = name.rpartition(".")[2]
        rivals = [each for each in present if each.endswith(f".{simple}") and not each.startswith("static ")]
        if name not in present and rivals and simple != "*" and not name.startswith("static "):
            _refuse(call, f"cannot import {name}: this file already imports {rivals[0]}")
        if name not in present:
            present.add(name)
            pieces += [computed("\n"), computed(f"import {name};", call)]
    at = prelude._tree.stop if prelude._visible() else 0
    return root._tree.source.spliced([(at, at, pieces if at else pieces[1:] + pieces[:1])])
