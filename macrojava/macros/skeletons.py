"""A quotation's text with stand-ins for its values, parsed once and kept with what was found in it."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Container
from functools import cached_property
from operator import itemgetter
from typing import NamedTuple, TypeAlias

from macrojava.engine.parser import Parsed
from macrojava.engine.rules import Node
from macrojava.java import tokens
from macrojava.java.hooks import TYPE_DECLARATIONS
from macrojava.macros.language import Language
from macrojava.macros.syntax import DefinitionScanners
from macrojava.text.diagnostics import MacroError
from macrojava.trees import shape
from macrojava.trees.origins import Reading, Source
from macrojava.trees.parsing import match_at, syntax_errors
from macrojava.trees.scopes import BODIES
from macrojava.trees.tree import GROUP

#: A stand-in: its offset, its length and its form.
Spot: TypeAlias = tuple[int, int, str]

#: The rule that a stand-in must have been parsed as.
_LANDS_ON = {
    "expression": ("primaryExpression",),
    "parenthesised": ("parExpression",),
    "name": ("identifier",),
    "statement": ("block", "constructorBody"),
    "member": ("classMemberDeclaration",),
    "nothing": ("statement",),
}
_NOT_WITHIN = {"statement": "initializer", "nothing": "blockStatement"}
#: What else the text of a rule may be. Shape makes it fit wherever it goes.
_WIDER = {
    **dict.fromkeys(shape.EXPRESSIONS - shape.LITERALS - {"parExpression", "expression"}, "expression"),
    **dict.fromkeys(("statement", "blockStatement"), "blockStatements"),
    "classMemberDeclaration": "classMembers",
    "topLevelTypeDeclaration": "declarations",
    **dict.fromkeys(("whiteSpace", "singleLineComment", "multiLineComment", "space", "fspacing"), "spacing"),
}
_DOCUMENTED = ("classMemberDeclaration", "topLevelTypeDeclaration")
_BINDING_PARENTS = (
    "variableDeclaratorId",
    "lambdaParameters",
    "ellipsisParameter",
    "labeledStatement",
    "recordComponent",
)
#: What is declared in one of these is not in scope outside it.
_SCOPES = BODIES | {"block", "lambdaExpression", "methodDeclaration", "constructorDeclaration", "catchBlock"}
_SCOPES |= {"forStatement", "forEachStatement", "tryWithResourcesStatement"}
_KEPT_TEXT, _KEPT_COUNT = 4_000, 2_000


class FreeName(NamedTuple):
    at: int
    name: str
    is_method: bool
    #: After a type annotation, or as an enum's `case` label, javac may refuse a qualified name.
    awkward: bool


class Skeleton:
    def __init__(self, parsed: Parsed, source: Source, spots: tuple[Spot, ...]) -> None:
        self.node, self._text = parsed.node, source.text
        self.reading = source.reading = Reading(parsed.actions, {}, {})
        #: The nodes on the way to the stand-ins, parents first, with the parent's step and the index there.
        self.steps: list[tuple[Node, int, int]] = []
        #: For each stand-in, the steps that cover just it, outermost first; none if it landed astray.
        self.landings = self._land(source, spots)
        self.binders = [
            (kid[1], source.stop(kid))
            for node in self._nodes
            if node[0].name in _BINDING_PARENTS
            for kid in node[3]
            if kid[0].name == "identifier"
        ]

    @cached_property
    def _nodes(self) -> list[Node]:
        nodes, stack = [], [self.node]
        while stack:
            nodes.append(node := stack.pop())
            stack += reversed(node[3])
        return nodes

    def _land(self, source: Source, spots: tuple[Spot, ...]) -> list[list[int]]:
        starts = [start for start, _, _ in spots]
        covering: list[list[int]] = [[] for _ in spots]
        stack = [(self.node, -1, 0)]
        while stack:
            self.steps.append(step := stack.pop())
            node, own = step[0], len(self.steps) - 1
            at = bisect_left(starts, node[1])
            if at < len(spots) and starts[at] == node[1] and source.stop(node) == node[1] + spots[at][1]:
                covering[at].append(own)
            for index, kid in enumerate(node[3]):
                if (at := bisect_left(starts, kid[1])) < len(starts) and starts[at] < kid[2]:
                    stack.append((kid, own, index))
        return [self._landing(steps, form) for steps, (_, _, form) in zip(covering, spots, strict=True)]

    def _landing(self, steps: list[int], form: str) -> list[int]:
        kinds = {step: self.steps[step][0][0] for step in steps}
        names = {step: kind.name for step, kind in kinds.items() if kind.builtin}
        target = next((step for step, name in names.items() if name in _LANDS_ON[form]), None)
        if target is None or _NOT_WITHIN.get(form) in names.values():
            return []
        family = "expression" if form == "parenthesised" else form
        calls = [
            step for step, kind in kinds.items() if kind.role == "rule" and not kind.builtin and step < target
        ]
        above = [step for step in names if max(calls, default=-1) < step < target]
        return [*(step for step in above if shape.CATEGORIES.get(names[step]) == family != "name"), target]

    def has_match(self, source: Source, start: int, end: int) -> bool:
        """Whether some match is just this stretch, or it lies in text that is not Java's to parse."""
        source.reading = self.reading
        if any(source.stop(node) == end for node in self._by_start.get(start, ())):
            return True
        leaves = (node for node in self._nodes if not (node[3] or shape.CATEGORIES.get(node[0].name)))
        return any(node[1] <= start and end <= node[2] for node in leaves)

    @cached_property
    def _by_start(self) -> dict[int, list[Node]]:
        found: dict[int, list[Node]] = {}
        for node in self._nodes:
            found.setdefault(node[1], []).append(node)
        return found

    @cached_property
    def free_names(self) -> list[FreeName]:
        """The names that an import could explain, in order."""
        found: list[FreeName] = []
        declared = [(self._text[start:end], False, start) for start, end in self.binders]
        awkward = {node[2] for node in self._nodes if node[0].key == "annotation"}
        awkward |= {node[1] for node in self._nodes if node[0].key == "constantExpression"}
        inner = {node[3][-1][1] for node in self._nodes if node[0].key == "innerCreatorSuffix"}
        for kind, _, _, kids in self._nodes:
            names = [kid for kid in kids if kid[0].key == "identifier"] if kind.builtin else []
            if kind.name.endswith("Annotation") and kind.builtin:
                names = [kid[3][0] for kid in kids if kid[0].key == "qualifiedIdentifier"]
            if not names or (at := names[0][1]) in inner:
                continue
            name = self._text[at : tokens.last_token_end(self._text, at, names[0][2])]
            if kind.name in TYPE_DECLARATIONS or kind.name in (
                "typeParameter",
                "enumConstant",
            ):
                declared.append((name, False, at))
            elif kind.name == "methodDeclarationPrefix":
                declared.append((name, True, at))
            elif kind.name in (
                "classType",
                "primaryExpression",
                "primaryMethodInvocation",
            ) or kind.name.endswith("Annotation"):
                found.append(FreeName(at, name, kind.name == "primaryMethodInvocation", at in awkward))
        used = {(each.name, each.is_method) for each in found}
        hidden: dict[tuple[str, bool], set[tuple[int, int]]] = {key: set() for key in used}
        for name, is_method, at in declared:
            if (name, is_method) in used:
                hidden[name, is_method].add(self._around(at, BODIES if is_method else _SCOPES))
        return sorted(
            each
            for each in found
            if not any(start <= each.at < end for start, end in hidden[each.name, each.is_method])
        )

    def _around(self, at: int, rules: Container[str]) -> tuple[int, int]:
        """The innermost match of these rules that holds an offset, or else all the text."""
        span, node = (0, len(self._text)), self.node
        while True:
            span = node[1:3] if node[0].key in rules else span
            index = bisect_right(node[3], at, key=itemgetter(1)) - 1
            if index < 0 or node[3][index][2] <= at:
                return span
            node = node[3][index]


def parsed_skeleton(
    rule: str, source: Source, spots: tuple[Spot, ...], language: Language
) -> Skeleton | None:
    key, known = (rule, source.text, spots), language.templates
    if key in known:
        skeleton: Skeleton | None = known[key]
        return skeleton
    # Text that only a context gives a meaning is meant for that context.
    tries = (
        _parsed(rule, source, language, inside) for inside in (0, *language.parser.program.contexts.values())
    )
    parsed = next(filter(None, tries), None)
    skeleton = parsed and Skeleton(parsed, source, spots)
    if len(source.text) <= _KEPT_TEXT:
        if len(known) >= _KEPT_COUNT:
            known.clear()
        known[key] = skeleton
    return skeleton


def _parsed(rule: str, source: Source, language: Language, inside: int) -> Parsed | None:
    parser, scanners = language.parser, DefinitionScanners().scanners

    def spacing_end(at: int) -> int:
        found = match_at(parser, "spacing", source, at)
        return found.node[2] if found else at

    first = spacing_end(0)
    takes_spacing = rule in ("compilationUnit", "prelude") or not parser.program.rules[rule].kind.builtin
    for name in filter(None, (rule, _WIDER.get(rule))):
        for start in dict.fromkeys((0, first) if takes_spacing else (first,)):
            parsed = match_at(parser, name, source, start, scanners, inside)
            end = parsed and (
                parsed.node[2] if _WIDER.get(name) == "spacing" else spacing_end(parsed.node[2])
            )
            if parsed and end == len(source.text):
                kind, start, end, kids = parsed.node
                kind = GROUP if name not in (rule, "expression") or kind.role == "spacing" else kind
                has_documentation = (
                    rule in _DOCUMENTED and (comment := source.text.find("/**", 0, first)) >= 0
                )
                return parsed._replace(node=(kind, comment if has_documentation else start, end, kids))
    return None


def skeleton_errors(rule: str, source: Source, language: Language) -> MacroError:
    """The first error, of the reading that gets furthest."""
    spacing = match_at(language.parser, "spacing", source)
    start = spacing.node[2] if spacing and rule not in ("compilationUnit", "prelude") else 0
    names = [_WIDER[rule]] if _WIDER.get(rule) == "expression" else filter(None, (rule, _WIDER.get(rule)))
    scanners = DefinitionScanners().scanners
    failures = (syntax_errors(language.parser, name, source, start, scanners, most=1) for name in names)
    return MacroError(*max(failures, key=lambda failure: failure.faults[0].start).diagnostics)
