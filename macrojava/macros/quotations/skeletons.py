"""A quotation's text with stand-ins for its values, parsed once and kept with what was found in it.

`` `statement[ if (!#c) #body ]` `` has the skeleton `if (!$hole$) {}`. Each stand-in lands on the matches
that cover just its text: the first on a `primaryExpression`, the second on a `statement` and its `block`.
"""

from __future__ import annotations

from bisect import bisect_left
from functools import cached_property
from typing import NamedTuple

from macrojava.engine.parser import Parsed
from macrojava.java.hooks import BODIES
from macrojava.java.tokens import after_spacing
from macrojava.macros.language.definition_scanners import DefinitionScanners
from macrojava.macros.language.language import Language
from macrojava.macros.quotations.stand_ins import Outline, Spot
from macrojava.names import scopes
from macrojava.names.resolver import Use, is_case_label, resolve
from macrojava.names.spelling import name_of
from macrojava.text.diagnostics import MacroError
from macrojava.trees import shape
from macrojava.trees.cursor import Cursor, OfRules
from macrojava.trees.origins import Source
from macrojava.trees.parsing import match_at, syntax_errors, tree_of
from macrojava.trees.tree import GROUP, Tree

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
_KEPT_TEXT, _KEPT_COUNT = 4_000, 4_000


class FreeName(NamedTuple):
    at: int
    length: int
    name: str
    is_method: bool
    #: See `Qualifier`.
    awkward: bool


class Skeleton:
    def __init__(self, tree: Tree, spots: tuple[Spot, ...]) -> None:
        # Without its origins, which belong to the first filling and would keep that call's file alive.
        self.root = Cursor(tree.in_source(Source((), tree.source.text, tree.source.findings)))
        #: The nodes on the way to the stand-ins, parents first.
        self.way: list[Cursor] = []
        #: For each stand-in, the nodes that cover just it, outermost first; none if it landed astray.
        self.landings = self._land(spots)
        #: The start and end of each name that it declares for a variable, a label or a type.
        self.binders = [(each.start, each.stop) for each in scopes.binders(self.root)]
        self.methods = set(map(name_of, scopes.method_names(self.root)))
        self.has_bodies = any(self.root.found(OfRules(*BODIES)))

    def _land(self, spots: tuple[Spot, ...]) -> list[list[Cursor]]:
        starts = [spot.at for spot in spots]
        covering: list[list[Cursor]] = [[] for _ in spots]
        stack = [self.root]
        while stack:
            self.way.append(cursor := stack.pop())
            at = bisect_left(starts, cursor.start)
            if (
                at < len(spots)
                and starts[at] == cursor.start
                and cursor.stop == starts[at] + spots[at].length
            ):
                covering[at].append(cursor)
            stack += (kid for kid in cursor.kids() if kid.holds_any(starts))
        return [_landing(line, spot.form) for line, spot in zip(covering, spots, strict=True)]

    @cached_property
    def _nodes(self) -> list[Cursor]:
        nodes, stack = [], [self.root]
        while stack:
            nodes.append(cursor := stack.pop())
            stack += cursor.kids()
        return nodes

    @cached_property
    def _stretches(self) -> set[tuple[int, int]]:
        return {(each.start, each.stop) for each in self._nodes}

    def has_match(self, start: int, end: int) -> bool:
        """Whether some match is just this stretch, or it lies in text that is not Java's to parse."""
        if (start, end) in self._stretches:
            return True
        leaves = (each for each in self._nodes if not (each.tree.count or each.kind.name in shape.CATEGORIES))
        return any(each.start <= start and end <= each.end for each in leaves)

    @cached_property
    def free_names(self) -> list[FreeName]:
        """The names that an import could explain, in order."""
        annotated = {each.end for each in self._nodes if each.rule == "annotation"}

        def described(use: Use) -> FreeName:
            name = use.identifier
            awkward = name.start in annotated or is_case_label(name)
            return FreeName(name.start, name.stop - name.start, use.name, use.space == "method", awkward)

        return sorted(
            described(use) for use in resolve(self.root).uses if use.is_free and _is_importable(use)
        )


def _is_importable(use: Use) -> bool:
    """A label is not, and neither is a constructor's name."""
    holder = use.identifier.above()
    return use.space != "label" and not (holder and holder.rule in scopes.CONSTRUCTORS)


def _landing(covering: list[Cursor], form: str) -> list[Cursor]:
    """The matches that a value may take the place of. They are all below any call that covers them too."""
    rules = [each.rule for each in covering]
    target = next((index for index, rule in enumerate(rules) if rule in _LANDS_ON[form]), None)
    if target is None or _NOT_WITHIN.get(form) in rules:
        return []
    family = "expression" if form == "parenthesised" else form
    landing: list[Cursor] = []
    for cursor in covering[:target] if family != "name" else ():
        if cursor.kind.role == "rule" and not cursor.rule:
            landing.clear()
        elif shape.CATEGORIES.get(cursor.rule) == family:
            landing.append(cursor)
    return [*landing, covering[target]]


class Skeletons:
    """Parses each text once for a whole build."""

    def __init__(self) -> None:
        self._known: dict[tuple[Language, str, str, tuple[Spot, ...]], Skeleton | None] = {}

    def of(self, rule: str, outline: Outline, language: Language) -> Skeleton | None:
        """None if the text does not parse."""
        source = outline.source
        if (key := (language, rule, source.text, outline.spots)) in self._known:
            return self._known[key]
        # Text that only a context gives a meaning is meant for that context.
        contexts = (0, *language.parser.program.contexts.values())
        tree = next(filter(None, (_parsed(rule, source, language, inside) for inside in contexts)), None)
        skeleton = Skeleton(tree, outline.spots) if tree else None
        if len(source.text) <= _KEPT_TEXT:
            if len(self._known) >= _KEPT_COUNT:
                self._known.clear()
            self._known[key] = skeleton
        return skeleton


def _parsed(rule: str, source: Source, language: Language, inside: int) -> Tree | None:
    parser, scanners = language.parser, DefinitionScanners().scanners

    def spacing_end(at: int) -> int:
        if not parser.program.marks_spacing:  # then it is Java's own
            return after_spacing(source.text, at)
        found = match_at(parser, "spacing", source, at)
        return found.end if found else at

    def is_whole(parsed: Parsed, name: str) -> bool:
        return (parsed.end if _WIDER.get(name) == "spacing" else spacing_end(parsed.end)) == len(source.text)

    first = spacing_end(0)
    takes_spacing = rule in ("compilationUnit", "prelude") or not parser.program.rules[rule].kind.builtin
    for name in filter(None, (rule, _WIDER.get(rule))):
        for start in dict.fromkeys((0, first) if takes_spacing else (first,)):
            if (parsed := match_at(parser, name, source, start, scanners, inside)) and is_whole(parsed, name):
                tree = tree_of(parsed, source)
                is_several = name not in (rule, "expression") or tree.kind.role == "spacing"
                comment = source.text.find("/**", 0, first) if rule in _DOCUMENTED else -1
                return tree.as_match_of(GROUP if is_several else tree.kind, comment if comment >= 0 else None)
    return None


def skeleton_errors(rule: str, source: Source, language: Language) -> MacroError:
    """The first error, of the reading that gets furthest."""
    spacing = match_at(language.parser, "spacing", source)
    start = spacing.end if spacing and rule not in ("compilationUnit", "prelude") else 0
    names = [_WIDER[rule]] if _WIDER.get(rule) == "expression" else filter(None, (rule, _WIDER.get(rule)))
    scanners = DefinitionScanners().scanners
    failures = (syntax_errors(language.parser, name, source, start, scanners, most=1) for name in names)
    return MacroError(*max(failures, key=lambda failure: failure.faults[0].start).diagnostics)
