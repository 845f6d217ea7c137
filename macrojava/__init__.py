"""Syntax macros for Java. `__all__` is the whole public API; docs/api.md describes it."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from macrojava.version import __version__ as __version__

if TYPE_CHECKING:
    from macrojava.macros.authoring.attributes import chained, inherited, synthesized
    from macrojava.macros.authoring.constructors import literal, new_match, parse, quote
    from macrojava.macros.authoring.context import ctx
    from macrojava.macros.authoring.grammar import Grammar
    from macrojava.macros.authoring.match import Match, Spec
    from macrojava.macros.authoring.specs import any_spec, expr, has, peg, rule, string
    from macrojava.macros.authoring.views import AnnotationView, MethodView, TypeView, VariableView
    from macrojava.pipeline.api import BuildResult, build, expand
    from macrojava.text.diagnostics import Diagnostic, Location, MacroError
    from macrojava.types.java_type import JavaType

__all__ = [
    "AnnotationView", "BuildResult", "Diagnostic", "Grammar", "JavaType", "Location", "MacroError",
    "Match", "MethodView", "Spec", "TypeView", "VariableView", "any_spec", "build", "chained", "ctx",
    "expand", "expr", "has", "inherited", "literal", "new_match", "parse", "peg", "quote", "rule", "string",
    "synthesized",
]  # fmt: skip

# Imported on first use, so that the command line starts without the parts that it does not need.
_MODULES = {
    "pipeline.api": "BuildResult build expand",
    "macros.authoring.constructors": "literal new_match parse quote",
    "macros.authoring.context": "ctx",
    "text.diagnostics": "Diagnostic Location MacroError",
    "macros.authoring.attributes": "chained inherited synthesized",
    "macros.authoring.grammar": "Grammar",
    "macros.authoring.match": "Match Spec",
    "macros.authoring.specs": "any_spec expr has peg rule string",
    "macros.authoring.views": "AnnotationView MethodView TypeView VariableView",
    "types.java_type": "JavaType",
}


def __getattr__(name: str) -> object:
    for module, names in _MODULES.items():
        if name in names.split():
            return globals().setdefault(name, getattr(import_module(f"macrojava.{module}"), name))
    raise AttributeError(f"module 'macrojava' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
