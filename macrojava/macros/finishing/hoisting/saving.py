"""What an earlier operand has done by the time that added statements run, written as a statement.

next() - kept!{ f() }       var saved = +next();                      it is unboxed, if it is a box
list + kept!{ f() }         java.lang.String saved = "" + list;       its `toString` has run
g(next(), kept!{ f() })     int saved = next();                       if `g` takes an `int`
a.new B(kept!{ f() })       var saved = requireNonNull(a);
new C(kept!{ f() })         Class.forName(C.class.getName());         `C` is initialised
"""

from __future__ import annotations

from macrojava.macros.finishing.hoisting.conversions import Conversions
from macrojava.macros.finishing.hoisting.creations import (
    creator_opened_by,
    has_static_code,
    may_show_initialisation,
)
from macrojava.macros.finishing.hoisting.operands import Fixity, Operand, Types, is_always_null
from macrojava.macros.finishing.hoisting.sites import NoRewrite
from macrojava.macros.finishing.rewriting import Kept, NewName, Text
from macrojava.macros.finishing.supertype_sources import SupertypeSources
from macrojava.names import visible
from macrojava.names.expressions import suffix_of
from macrojava.trees.cursor import Cursor

_PRIMARIES = ("identifier", "parExpression", "primaryMethodInvocation", "suffixedPrimaryExpression")


class Saving:
    """For one site."""

    def __init__(
        self, fixity: Fixity, conversions: Conversions, types: Types, sources: SupertypeSources
    ) -> None:
        self._fixity, self._conversions, self._types, self._sources = fixity, conversions, types, sources
        self.uses_reflection = False

    def can_wait(self, operand: Operand) -> bool:
        """Whether it may stay where it is, and be evaluated after the added statements."""
        return self._fixity.is_fixed(operand) and self.is_taken_as_it_is(operand)

    def is_taken_as_it_is(self, operand: Operand) -> bool:
        return not (
            self._is_checked_for_null(operand) or self._is_promoted(operand) or self._converted(operand)
        )

    def type_of(self, expression: Cursor) -> str:
        """For a variable that is declared first and assigned later."""
        return "java.lang.Object" if is_always_null(expression) else self._types.written(expression)

    def declaration(self, name: NewName, operand: Operand, value: Text) -> Text:
        is_primary = operand.expression.unwrapped().rule in _PRIMARIES
        if is_always_null(operand.expression):
            type = self.type_of(operand.expression)
        elif self._is_promoted(operand):
            type, value = "var", ["+", value] if is_primary else ["+(", value, ")"]
        elif converted := self._converted(operand):
            is_joined = converted == "java.lang.String" and not operand.has_target_type
            type, value = converted, ['"" + ', value] if is_joined else value
        else:
            type = self._types.of_temporary(operand)
        if self._is_checked_for_null(operand):
            value = [_static("java.util.Objects", operand.expression), "requireNonNull(", value, ")"]
        # An element of an array may be narrowed only as long as it is a constant.
        final = "final " if operand.holder.rule == "variableInitializer" else ""
        return [final, type, " ", name, " = ", value, ";"]

    def initialisation_before(self, argument: Operand) -> Text | None:
        """Of the class whose object is made with this as its first argument, if that could be noticed."""
        if (creator := creator_opened_by(*argument)) is None:
            return None
        if any(map(has_static_code, creator.named("classBody"))):
            raise NoRewrite("the anonymous class would be initialised after it")
        if not may_show_initialisation(creator, self._sources):
            return None
        self.uses_reflection = True
        return [
            [
                "try { ",
                _static("java.lang.Class", creator),
                "forName(",
                self._class_name(creator),
                ".class.getName()); }",
            ],
            [" catch (java.lang.ClassNotFoundException ", NewName("absent"), ") { }"],
        ]

    def _class_name(self, creator: Cursor) -> Text:
        """In `a.new B()`, the name is looked up in the type of `a`."""
        whole = next(each for each in creator.ancestors() if each.start < creator.start)
        if whole.rule == "innerCreatorSuffix":
            return self._types.class_name(
                next(each for each in whole.ancestors() if suffix_of(each) is whole)
            )
        names = creator.named("classType")[0].named("identifier")
        return Kept(names[0].start, names[-1].stop, moved=True)

    def _is_checked_for_null(self, operand: Operand) -> bool:
        """As are the `a` of `a::b` and of `a.new B()`, before anything else is evaluated."""
        suffix = suffix_of(operand.holder)
        if suffix is None or suffix.rule not in ("methodReferenceSuffix", "innerCreatorSuffix"):
            return False
        return self._fixity.is_a_value(operand)

    def _is_promoted(self, operand: Operand) -> bool:
        """A unary plus does to a number of any type what its operator would."""
        return self._types.has_var and self._conversions.of(*operand) == "number"

    def _converted(self, operand: Operand) -> str | None:
        if self._is_promoted(operand) or is_always_null(operand.expression):
            return None
        return self._types.converted(operand) if self._conversions.of(*operand) else None


def _static(type: str, place: Cursor) -> str:
    """What comes before a static method's name. A variable `java` hides the package, but not in a cast."""
    return f"(({type}) null)." if visible.look_up(place, "variable", "java") else f"{type}."
