"""Which operands must be saved before added statements run, and as what type.

In `log(level, next(), kept!{ next() })`, the call `next()` comes before the added statement, so it is
saved to a temporary. `level`, a local that nothing here assigns, is fixed: it can be read at any time.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Set
from typing import TYPE_CHECKING, NamedTuple

from macrojava.java.hooks import BODIES
from macrojava.java.platform import JAVA_LANG, OBJECT_METHODS, PACKAGE_HEADS
from macrojava.macros.finishing.foreign_classes import declaration_meant
from macrojava.macros.finishing.hoisting.added import Key, key_of
from macrojava.macros.finishing.hoisting.conversions import OPERATIONS
from macrojava.macros.finishing.hoisting.creations import does_nothing
from macrojava.macros.finishing.hoisting.sites import NoRewrite
from macrojava.macros.finishing.supertype_sources import SupertypeSources
from macrojava.names import classes, scopes, visible
from macrojava.names.expressions import bare, creator_of, dotted_parts, suffix_of
from macrojava.names.imports import imports_in
from macrojava.names.scopes import Binding
from macrojava.names.spelling import name_of
from macrojava.trees import shape
from macrojava.trees.cursor import Cursor

if TYPE_CHECKING:
    from macrojava.types.java_type import JavaType
    from macrojava.types.probes import Answer

#: Nothing in these is evaluated with the expression or statement that holds them.
_APART = BODIES | {"statement", "block", "switchBlock", "lambdaExpression", "annotation", "type", "pattern"}
_CONSTANT_SUFFIXES = ("classLiteralSuffix", "primaryExpressionSuffix", "typeSuffix")
_FIRST_WITH_VAR = 10


class Operand(NamedTuple):
    expression: Cursor
    #: The match that has it as a child, such as `arguments`.
    holder: Cursor

    @property
    def has_target_type(self) -> bool:
        return self.holder.rule in ("arguments", "variableInitializer")

    @property
    def may_be_a_type(self) -> bool:
        suffix = suffix_of(self.holder)
        return suffix is not None and suffix.rule != "squareExpr"


def operands_of(holder: Cursor) -> Iterator[Operand]:
    """In the order in which Java evaluates them, which is that of the text."""
    stack = [] if holder.rule in _APART else [(child, holder) for child in reversed(holder.children())]
    while stack:
        cursor, above = stack.pop()
        if cursor.rule in shape.EXPRESSIONS:
            yield Operand(cursor, above)
        elif cursor.rule not in _APART:
            stack += [(child, cursor) for child in reversed(cursor.children())]


class Typing(NamedTuple):
    """What javac has told of an expression."""

    type: JavaType | None = None
    #: Whether `str(type)` is this very type, and not a supertype that can be written.
    is_exact: bool = False
    names_a_type: bool = False
    #: What it is made into before the next operand is evaluated. None if javac cannot tell.
    conversion: Answer | None = None


class Types:
    """What the rewriting of one site needs from javac.

    The first plan is made without `answers`, and only notes its `questions`. If it is made again with
    answers and some are lacking, it guesses where that is what `var` would do, and otherwise is refused.
    """

    def __init__(self, release: int, answers: Mapping[Cursor, Typing] | None = None) -> None:
        self._release, self._answers = release, answers
        self.questions: list[Cursor] = []
        self.guesses: list[Cursor] = []

    @property
    def why_unknown(self) -> str:
        return "javac cannot tell" if self._answers else "there is no JDK to tell"

    def _ask(self, expression: Cursor) -> Typing | None:
        self.questions.append(expression)
        return (self._answers or {}).get(expression)

    def _lacking(self, expression: Cursor, what: str) -> None:
        if self._answers is not None:
            raise NoRewrite(f"{self.why_unknown} {what} `{shape.abridged(expression.text)}`")

    def _guess(self, expression: Cursor) -> None:
        if self._answers is not None:
            self.guesses.append(expression)

    @property
    def has_var(self) -> bool:
        return self._release >= _FIRST_WITH_VAR

    def converted(self, operand: Operand) -> str | None:
        """The type that it must wait in, if not its own."""
        answer = self._ask(expression := bare(operand.expression))
        if answer is None or answer.conversion is None:
            self._guess(expression)
            return None
        return str(answer.conversion.type) if answer.conversion.type else None

    def written(self, expression: Cursor) -> str:
        """For a variable that is declared first and assigned later."""
        answer = self._ask(expression := bare(expression))
        if answer is None or answer.type is None:
            self._lacking(expression, "the type of")
        return str(answer and answer.type)

    def class_name(self, expression: Cursor) -> str:
        if (answer := self._ask(expression)) and answer.type:
            return answer.type.name
        self._lacking(expression, "the class of")
        return ""

    def of_temporary(self, operand: Operand) -> str:
        expression = bare(operand.expression)
        if not self.has_var:
            return self._without_var(operand)
        if not (operand.has_target_type and _may_take_its_targets_type(expression)):
            return "var"
        if (answer := self._ask(expression)) is None or answer.type is None:
            self._guess(expression)
        return str(answer.type) if answer and answer.type and answer.is_exact else "var"

    def _without_var(self, operand: Operand) -> str:
        """An anonymous class has no name, and its supertype may lack the member, or have another overload."""
        expression, suffix = bare(operand.expression), suffix_of(operand.holder)
        if _is_standard_stream(dotted_parts(expression)):
            return "java.io.PrintStream"
        creator = creator_of(expression)
        members = (
            (each for body in creator.named("classBody") for each in scopes.members(body)) if creator else ()
        )
        selected = set(map(name_of, suffix.named("identifier"))) if suffix else set()
        for member in (each.name for each in members if name_of(each.name) in selected):
            if not classes.has_modifier(member, "@Override"):
                raise NoRewrite(f"before Java 10, no variable can hold the class that has `{member.text}`")
        return self.written(expression)

    def is_a_type(self, name: Cursor, parts: list[Cursor]) -> bool:
        if (answer := self._ask(name)) and (answer.type or answer.names_a_type):
            return answer.names_a_type
        self._guess(name)
        last = name_of(parts[-1])
        return last[0].isupper() and not last.isupper()

    def is_void(self, function: Cursor) -> bool:
        """Of a lambda."""
        answer = self._ask(function)
        methods = answer.type.methods if answer and answer.type else []
        abstract = [
            each for each in methods if "abstract" in each.modifiers and each.name not in OBJECT_METHODS
        ]
        if not abstract:
            self._lacking(function, "whether there is a result from")
        return any(each.type is not None and each.type.kind == "void" for each in abstract)


def _may_take_its_targets_type(expression: Cursor) -> bool:
    """Whether it can be a poly expression (JLS 15.2), which `var` would give another type."""
    last = suffix_of(expression) or expression
    if last.rule == "innerCreatorSuffix" or (last.rule == "primaryExpression" and last.named("creator")):
        last = last.child().unwrapped()
    if last.rule in ("primaryMethodInvocation", "methodInvocationSuffix"):
        return not last.named("typeArguments")
    return last.rule in ("diamondCreator", "conditionalExpression", "switchExpression")


class Fixity:
    """For one site.

    `changed` are the names that are assigned before its last addition has run, and `calls` tells whether a
    method is called by then.
    """

    def __init__(
        self, changed: Set[str], calls: bool, added: Set[Key], types: Types, sources: SupertypeSources
    ) -> None:
        self._sources = sources
        self._changed, self._calls, self._added, self._types = changed, calls, added, types

    def is_fixed(self, operand: Operand) -> bool:
        """Whether evaluating it later gives the same, and does nothing."""
        expression = bare(operand.expression)
        if parts := dotted_parts(expression):
            return self._is_fixed_name(expression, parts, operand.may_be_a_type)
        if suffix := suffix_of(expression):
            return suffix.rule in _CONSTANT_SUFFIXES and not suffix.named("constructorInvocation")
        if creator := creator_of(expression):
            return does_nothing(creator)
        is_this = expression.rule == "primaryExpression" and not expression.children()
        is_a_type = expression.rule in ("voidClass", "typeOperand", "arrayType", "classType", "primitiveType")
        return (
            is_this or is_a_type or expression.rule == "lambdaExpression" or self._is_arithmetic(expression)
        )

    def is_a_value(self, operand: Operand) -> bool:
        """And not a type, nor `this` or `super`, which are never null."""
        expression = bare(operand.expression)
        parts = dotted_parts(expression)
        is_variable = parts and (key_of(parts[0]) in self._added or self._variable(parts[0]))
        return bool(is_variable) or not self.is_fixed(operand)

    def _variable(self, name: Cursor) -> Binding | None:
        text, owner = key_of(name)
        return visible.look_up(name, "variable", text, (owner, None))

    def _is_fixed_name(self, name: Cursor, parts: list[Cursor], may_be_a_type: bool) -> bool:
        head = parts[0]
        if key_of(head) in self._added:
            return len(parts) == 1 and name_of(head) not in self._changed
        if variable := self._variable(head):
            return len(parts) == 1 and self._is_unchanged(variable, head)
        if _is_standard_stream(parts):
            return not self._calls  # they are final, but `System.setOut` changes them
        if not may_be_a_type or any(
            self._sources.shows_a_field(body, name_of(head)) for body in classes.bodies_around(head)
        ):
            return False
        return _is_surely_a_type(parts) or self._types.is_a_type(name, parts)

    def _is_unchanged(self, variable: Binding, use: Cursor) -> bool:
        if name_of(use) in self._changed or declaration_meant(use, "variable", use) is None:
            return False
        if classes.body_around(variable.name) is not classes.body_around(use):
            return False  # the class around may not be initialised yet
        return not variable.is_member or classes.has_modifier(variable.name, "final")

    def _is_arithmetic(self, expression: Cursor) -> bool:
        """Of literals, and of fixed variables that need no unboxing and no `toString`. Division may throw."""
        stack = [expression]
        while stack:
            top = bare(stack.pop())
            if top.rule in OPERATIONS:
                if any(each.text in ("/", "%") for each in top.named("multiplicativeOperator")):
                    return False
                stack += [each for each in top.children() if not each.rule.endswith("Operator")]
            elif top.rule not in shape.LITERALS and not (top.rule == "identifier" and self._is_plain(top)):
                return False
        return True

    def _is_plain(self, name: Cursor) -> bool:
        variable = None if key_of(name) in self._added else self._variable(name)
        if variable is None or variable.type is None or not self._is_unchanged(variable, name):
            return False
        is_array = variable.declarator is not None and bool(variable.declarator.named("square"))
        return not is_array and (bool(variable.type.named("primitiveType")) or variable.type.text == "String")


def _is_standard_stream(parts: list[Cursor]) -> bool:
    names = list(map(name_of, parts))
    return names[:-1] in (["System"], ["java", "lang", "System"]) and names[-1] in ("out", "err")


def is_always_null(expression: Cursor) -> bool:
    """Its type is that of `null`, which no variable can have."""
    stack = [expression]
    while stack:
        if (top := bare(stack.pop())).rule == "conditionalExpression":
            stack += top.children()[1:]
        elif top.rule != "nullLiteral":
            return False
    return True


def _is_surely_a_type(parts: list[Cursor]) -> bool:
    """Of a name whose first part is no variable that the file declares."""
    head, (*before, last) = parts[0], map(name_of, parts)
    if before:  # the platform's packages are in lower case, and its types are not
        return before[0] in PACKAGE_HEADS and all(map(str.islower, before))
    if last in JAVA_LANG or visible.look_up(head, "type", last, (key_of(head)[1], None)):
        return True
    *bodies, file = classes.bodies_around(head)
    imports = [each for each, _ in imports_in(file.child()) if each]
    if any(each.static and each.name in (last, "*") for each in imports):
        return False
    return any(each.name == last for each in imports) or not any(map(classes.supertypes, bodies))
