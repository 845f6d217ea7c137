"""Plain Java that stands for a call while its body waits for an answer.

For `show!{ rows.get(0) }`, the hole is

    $macrojava.Hole.$hole(7, "", (Object) (rows.get(0)))

javac lets it stand wherever an expression may, and gives a type to each of its *parts*: the expressions and
types in the call, and whatever else the body asked about. For a statement or a declaration, the hole is
wrapped in one. The declarations that a call holds stay beside it, as they are written.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from macrojava.java.hooks import ANNOTATIONS, BODIES, TYPE_DECLARATIONS
from macrojava.macros.authoring.context import Context
from macrojava.macros.expansion import results
from macrojava.macros.expansion.calls import Step
from macrojava.macros.language.language import FILE_RULES, plain_java
from macrojava.macros.language.model import Macro
from macrojava.macros.running.environment import CallingFile
from macrojava.macros.running.invocation import CallSite, Invocation
from macrojava.macros.running.questions import TypeQuestion
from macrojava.names.scopes import CONSTRUCTORS, METHODS
from macrojava.trees import shape
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Piece, computed
from macrojava.trees.tree import Tree, code, group

_DECLARATIONS = frozenset(
    {"topLevelTypeDeclaration", "classMemberDeclaration", "fieldDeclaration", "initializer"}
    | {*TYPE_DECLARATIONS, *METHODS, *CONSTRUCTORS}
)
_TYPES = ("type", "referenceType", "classType", "arrayType", "primitiveType")
_HOLE = "$macrojava.Hole"
#: Among a hole's words, it says that every other answer in the file must wait for the call.
ANY_NAME = "*"
#: Among them, it says that the last part is asked about as if it stood in the place of the hole.
_IN_PLACE = "="
#: What goes before and after `.$hole(…)`. The first that parses as the call's rule is taken.
_WRAPPINGS = (
    (_HOLE, ""), (_HOLE, ";"), (f"{{ {_HOLE}", "; }"), (f"({_HOLE}", ")"),
    ("", ""), (f"default -> {_HOLE}", ";"),
)  # fmt: skip
#: What keeps the text around a call Java, where the call's rule can take no hole.
_FILLERS = (f"{_HOLE}.Unknown", "$hole", "int $hole", "catch (Error $hole) { }", "finally { }", "()")


class Part(NamedTuple):
    code: Cursor
    is_type: bool


def marker(number: int) -> str:
    """Text that shows a hole, even inside a string that a macro has made of it."""
    return f"$hole({number},"


def member_word(name: str) -> str:
    """Among a hole's words, it says that the call adds this field or method. A plain name is a local."""
    return f".{name}"


def is_in_body(call: Cursor) -> bool:
    """Whether no other file can see what the call stands for."""
    macro = call.kind.action
    rules = {macro.parent or "" if macro else "", *(each.rule for each in call.ancestors())}
    if rules & (shape.STATEMENTS | shape.BLOCKS | {"variableInitializer", "arguments"}):
        return True
    return bool(rules & shape.EXPRESSIONS) and not rules & {"elementValue", *ANNOTATIONS}


class HoleMaker:
    """`asked` is the question that the body waits for, if it got that far."""

    def __init__(
        self, number: int, macro: Macro, site: CallSite, caller: CallingFile, asked: TypeQuestion | None
    ) -> None:
        self._number, self._macro, self._site = number, macro, site
        self._invocation = Invocation(macro.file, caller, site)
        self._rule = results.expected_rule(macro, self._invocation.language)
        inside = [each for child in site.input.children() for each in child.found(_is_whole)]
        #: The names that the call may declare.
        self.words = [each.text for each in inside if each.rule == "identifier"]
        self._marks = [_IN_PLACE] if asked and asked.in_place else []
        self._statements = [each.tree for each in inside if _sort_of(each) == "statement"]
        self._kept = [each.tree for each in inside if each.rule in (*_DECLARATIONS, "prelude", "modifier")]
        while self._kept and self._kept[-1].kind.name == "modifier":
            self._kept.pop()
        #: For the end of the file, where the call's own place can take no hole.
        self.postscript = ""
        self.parts = [
            Part(each, sort == "type")
            for each in inside
            if (sort := _sort_of(each)) in ("expression", "type")
        ]
        if asked and asked.code:
            self._add(Part(asked.code, asked.kind == "resolve"))

    def _add(self, new: Part) -> None:
        """It comes last. Code that was built round a part replaces it, or nested holes would multiply."""
        built = new.code.text if new.code.parent is None else ""
        self.parts = [
            each for each in self.parts
            if each.code is not new.code and not ("$hole(" in each.code.text and each.code.text in built)
        ] + [new]  # fmt: skip

    def step(self) -> Step:
        """As if the body had returned the hole."""
        site, requests = self._site, []
        result = (
            self._among_declarations() if self._rule in (*_DECLARATIONS, *FILE_RULES) else self._in_place()
        )
        if result is None:  # no expression can stand in a modifier or a type
            Context(self._invocation, site).add_member("")
            (request,) = self._invocation.requests
            if request.where == "own member" or self._is_in_type():
                requests.append((request, self._in_method()))
            else:
                self.postscript = self._in_class().text()
            result = self._without_hole()
        return Step(site.call, site.input, result, requests, [], 0.0, [])

    def _in_place(self) -> Tree | None:
        # A macro that only other macros call has no rule of Java's.
        rule = self._rule if self._rule in plain_java().parser.program.rules else "expression"
        return next(filter(None, (self._filled(rule, *each) for each in _WRAPPINGS)), None)

    def _among_declarations(self) -> Tree:
        if self._rule not in FILE_RULES:
            return group([*self._kept, self._in_method() if self._is_in_type() else self._in_class()])
        self.postscript = self._in_class().text()
        return code([piece for tree in self._kept for piece in (*tree.pieces(), computed("\n"))])

    def _is_in_type(self) -> bool:
        return any(each.rule in BODIES for each in self._site.input.ancestors())

    def _in_class(self) -> Tree:
        return group([self._text(f"class $hole{self._number} {{"), self._in_method(), self._text("}")])

    def _in_method(self) -> Tree:
        head = f"private void $hole{self._number}() {{ {_HOLE}"
        return self._filled("classMemberDeclaration", head, "; }") or group([])

    def _without_hole(self) -> Tree:
        filling, java = self._invocation.filling, plain_java()
        as_written = results.as_plain_java(
            self._site.input.tree, self._macro, self._invocation.caller.filling_in(java)
        )
        fillers = (filling.try_fill(self._rule, [computed(each)], java) for each in _FILLERS)
        return as_written or next(filter(None, fillers), group([]))

    def _filled(self, rule: str, before: str, after: str) -> Tree | None:
        """If a part is not Java, the hole does without its parts."""
        for arguments in (self._arguments(), []):
            head = f'{before}.{marker(self._number)} "{" ".join([*self.words, *self._marks])}"'
            parts = [self._piece(head), *arguments, self._piece(f"){after}")]
            if found := self._invocation.filling.try_fill(rule, parts, plain_java()):
                return found
        return None

    def _arguments(self) -> Sequence[Piece | Tree]:
        found: list[Piece | Tree] = []
        for part, is_type in self.parts:
            found += [
                self._piece(", (Object) ("),
                shape.bare(part.tree),
                self._piece(") null" if is_type else ")"),
            ]
        if self._statements:
            found += [self._piece(", (Runnable) () -> { "), group(self._statements), self._piece(" }")]
        members = [each for each in self._kept if each.kind.name == "classMemberDeclaration"]
        if members and self._rule not in (*_DECLARATIONS, *FILE_RULES):
            found += [self._piece(", new Object() { "), *members, self._piece(" }")]
        return found

    def _piece(self, text: str) -> Piece:
        return computed(text, self._site.call)

    def _text(self, text: str) -> Tree:
        return code([self._piece(text)])


def _sort_of(code: Cursor) -> str | None:
    if code.rule in _TYPES:
        return "type"
    macro = code.kind.action
    if isinstance(macro, Macro) and macro.body is not None and macro.operator is not None:
        return "expression"  # in the input of a raw macro
    return shape.category(code.tree) if code.kind.builtin or macro else None


def _is_whole(code: Cursor) -> bool:
    return code.rule in (*_DECLARATIONS, "prelude", "modifier") or _sort_of(code) is not None
