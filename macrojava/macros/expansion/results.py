"""What a body returns, as a tree that fits the place of its call."""

from __future__ import annotations

from macrojava.engine.rules import Kind, short_name
from macrojava.macros.authoring.match import Match, cursor_of
from macrojava.macros.finishing.needs import Addition
from macrojava.macros.language.language import FILE_RULES, Language, plain_java
from macrojava.macros.language.model import Macro
from macrojava.macros.quotations.grafting import Filling
from macrojava.macros.quotations.stand_ins import calls_as_text
from macrojava.macros.running.invocation import Invocation, code_piece
from macrojava.text.diagnostics import Diagnostic, MacroError, Note, error
from macrojava.trees import shape
from macrojava.trees.origins import Piece, computed
from macrojava.trees.tree import CODE, Tree, code, group

#: The rules that Java has lists of, with nothing between the items.
_LISTED = (
    "blockStatement", "classMemberDeclaration", "topLevelTypeDeclaration", "importDeclaration", "modifier",
    "macroDefinition", "space", "spacing", "catchBlock", "switchBlockStmtGroup", "switchRule",
)  # fmt: skip


def trees_of(result: object, rule: str, invocation: Invocation) -> list[Tree]:
    """Strings are parsed as `rule` where they can be."""
    if isinstance(result, Match):
        tree = shape.bare(cursor_of(result).tree)
        # Only a call of a `called` macro has no place of its own to stand in.
        homeless = any(not (kind.action and kind.action.parent) for kind in calls_as_text(tree))
        return [shape.bare(invocation.expanded(cursor_of(result))) if homeless and rule else tree]
    if isinstance(result, str):
        return [
            code([code_piece(result, invocation.filling.call)])
            if rule in FILE_RULES
            else invocation.code_of(result, rule)
        ]
    if isinstance(result, list | tuple):
        return [tree for item in result for tree in trees_of(item, rule, invocation)]
    hint = "; is a `return` missing?" if result is None else ""
    hint = "; `literal(…)` makes Java of it" if isinstance(result, int | float) else hint
    found = "None" if result is None else f"this {type(result).__name__}"
    raise MacroError(
        Diagnostic(f"expected a match, a list of matches or a string of code, not {found}{hint}")
    )


def expected_rule(macro: Macro, language: Language) -> str:
    """What a call of the macro stands for, or nothing if that is up to the macro that called it."""
    if macro.operator is None:
        return macro.parent or ""
    return "expression" if language.parser.program.rules[language.root_of(macro)].predefined else ""


def fitted(trees: list[Tree], rule: str, invocation: Invocation) -> Tree | None:
    """The trees as something that can stand for a match of the rule, if they can."""
    language = invocation.language
    if len(trees) == 1 and trees[0].kind.key == rule and trees[0].kind.builtin:
        return trees[0]
    if all(_fits(tree, rule, language) for tree in trees) and (len(trees) == 1 or _repeats(rule, language)):
        return group(trees)
    if rule in shape.BLOCKS and all(shape.category(tree) == "statement" for tree in trees):
        return shape.braced(group(trees))
    if len(trees) > 1 and all(shape.category(each) == "expression" for each in trees):
        return None  # or `1` and `-2` would become a subtraction
    found = invocation.filling.try_fill(rule, _spaced(trees), language)
    return found if found and (found.kind.role == "rule" or _repeats(rule, language)) else None


def misfit(trees: list[Tree], rule: str, what: str, invocation: Invocation) -> MacroError:
    text = shape.abridged(group(trees).text())
    kinds = {tree.kind.name for tree in trees if tree.kind is not CODE}
    found = "nothing" if not trees else f"{len(trees)} matches" if len(trees) > 1 else f"`{text}`"
    found = f"the {kinds.pop()} {found}" if len(trees) == len(kinds) == 1 else found
    notes = []
    try:
        invocation.filling.fill(rule, _spaced(trees), invocation.language)
    except MacroError as failure:
        notes = [Note(failure.diagnostics[0].message)] if trees else []
    return MacroError(
        Diagnostic(f"{what} must parse as `{short_name(rule)}`, but is {found}", None, tuple(notes))
    )


def _spaced(trees: list[Tree]) -> list[Piece | Tree]:
    return [part for tree in trees for part in (computed("\n"), tree)][1:]


def _fits(tree: Tree, rule: str, language: Language) -> bool:
    if rule in shape.EXPRESSIONS - {"parExpression"} or rule in ("statement", "blockStatement"):
        return shape.category(tree) == shape.CATEGORIES[rule]
    fitting, rules = language.fitting(rule), language.parser.program.rules
    stack = [tree]
    while stack:
        chain = shape.chain(stack.pop())
        if not any(each.kind.key in fitting and each.kind is rules[each.kind.key].kind for each in chain):
            if not (shape.is_list(chain[-1]) and _repeats(rule, language)):
                return False
            stack += shape.parts(chain[-1])
    return True


def _repeats(rule: str, language: Language) -> bool:
    """Whether none, or several, can stand where one does."""
    return any(rule in language.fitting(each) for each in _LISTED) and rule not in shape.BLOCKS


def as_plain_java(call: Tree, macro: Macro, filling: Filling) -> Tree | None:
    """A call that its macro gave back, read as if the macro did not exist."""
    inert, java = call.as_match_of(Kind(macro.key)), plain_java()
    inert.returned = False
    rule = expected_rule(macro, filling.languages.of_file(macro.file))
    return filling.try_fill(rule, [inert], java) if rule in java.parser.program.rules else inert


def regrouped(tree: Tree, language: Language, filling: Filling) -> Tree:
    """A match in an author's precedence group, with brackets where a result in it binds too loosely.

    Such a group has no table of ranks, as Java has, so its text is parsed to find out. Text that
    has left the group's language is mended when it is inserted somewhere.
    """
    groups = language.groups
    if tree.kind not in groups or tree.kind.action is not None or shape.inner(tree) is not None:
        return tree
    grafts = (new for new, old in tree.edits.values() if old is not None or new.reshaped)
    if any(shape.core(new).kind in groups for new in grafts):
        whole = filling.try_fill(groups[tree.kind].name, [tree], language)
        if whole and not whole.pending:
            return shape.as_kind(whole, tree.kind.key) or whole
    return tree


def with_lost_additions(result: Tree, requests: list[Tree], invocation: Invocation) -> Tree:
    """A string of code loses the marks of its calls. A member needs no exact place; a statement does."""
    if not invocation.marks_in_strings:
        return result
    lost, kept = (
        set(invocation.marks_in_strings).difference(*(each.pieces() for each in (result, *requests))),
        [],
    )
    for mark in (each for each in invocation.marks_in_strings if each in lost):
        errand = invocation.caller.needs.errand_of(mark)
        if isinstance(errand, Addition) and errand.is_member:
            kept.append(mark)
        elif errand and invocation.strings.became_code(invocation.marks_in_strings[mark]):
            what = "adds a statement" if isinstance(errand, Addition) else "has closed some code"
            raise error(f"`{errand.call.macro.name}` {what}, which a string cannot keep; insert its match")
    return result.marked(kept)
