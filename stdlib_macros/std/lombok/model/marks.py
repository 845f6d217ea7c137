"""The annotations for tools that `lombok.config` puts on generated members."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..java.text import braced, with_type_annotation
from ..requests.config import Config
from ..requests.keys import CUSTOM_NULLS, NULL_LIBRARIES
from .generated import Method, Parameter, Trait

#: The libraries whose annotations go on a type, not on a declaration.
_ON_TYPES = ("checkerframework", "eclipse", "jspecify")
#: The Checker Framework's annotation for a trait, whether it goes on the result's type, and since when.
_CHECKED = {
    Trait.NO_SIDE_EFFECT: ("@org.checkerframework.dataflow.qual.SideEffectFree", False, (0, 1)),
    Trait.PURE: ("@org.checkerframework.dataflow.qual.Pure", False, (0, 1)),
    Trait.UNIQUE: ("@org.checkerframework.common.aliasing.qual.Unique", True, (3, 0)),
    Trait.RETURNS_THIS: ("@org.checkerframework.common.returnsreceiver.qual.This", True, (3, 100)),
}
_CALLED, _CALLED_SINCE = "@org.checkerframework.checker.calledmethods.qual.CalledMethods", (3, 100)


class Marks:
    """`owner` is the name of the file's first type."""

    def __init__(self, config: Config, owner: str) -> None:
        self._marks_generated = config.flag("addLombokGeneratedAnnotation")
        self._generated_name, self._is_generated_used = f"{owner}$$Generated", False
        version = config.choice("checkerframework", "false")
        version = {"true": "4.0", "false": "0"}.get(version, version)
        self._checker = tuple(int(part) for part in f"{version}.0".split(".")[:2])
        self._non_null = self._nullable = ""
        self._nulls_on_types = (library := config.choice("addNullAnnotations")) in _ON_TYPES
        if library in NULL_LIBRARIES:
            package, non_null, nullable = NULL_LIBRARIES[library]
            self._non_null, self._nullable = f"{package}.{non_null}", f"{package}.{nullable}"
        elif custom := CUSTOM_NULLS.fullmatch(config.text("addNullAnnotations")):
            self._non_null, self._nullable = custom["non_null"], custom["nullable"] or ""
            self._nulls_on_types = bool(custom["type_use"])

    def generated(self) -> str:
        """What stands for `@lombok.Generated`.

        JaCoCo skips whatever has an annotation with `Generated` in its simple name. Each file declares
        its own, so that there is no jar to depend on, and no class that two modules would share.
        """
        self._is_generated_used = True
        return f"@{self._generated_name}"

    def declarations(self) -> list[str]:
        """What the file must declare for the marks that have been given out."""
        return [f"@interface {self._generated_name} {{}}"] if self._is_generated_used else []

    def on_type(self) -> list[str]:
        return [self.generated()] if self._marks_generated else []

    def on_method(self, method: Method) -> Method:
        if not (self._marks_generated or self._non_null or self._nullable or any(self._checker)):
            return method
        annotations, result = list(method.annotations), method.result
        if Trait.NEVER_NULL in method.traits:
            result, annotations = self._with_nullity(result, annotations, self._non_null)
        for trait, (annotation, on_type, since) in _CHECKED.items():
            if trait in method.traits and self._checker >= since:
                result = with_type_annotation(result, annotation) if on_type else result
                annotations += [] if on_type else [annotation]
        annotations += [each for each in self.on_type() if each not in annotations]
        parameters = method.parameters and [self._on_parameter(each) for each in method.parameters]
        if method.receiver and method.receiver.called and self._checker >= _CALLED_SINCE:
            names = braced(f'"{name}"' for name in method.receiver.called)
            parameters = [
                Parameter(with_type_annotation(method.receiver.type, f"{_CALLED}({names})"), "this")
            ]
        return replace(method, annotations=annotations, result=result, parameters=parameters)

    def _on_parameter(self, parameter: Parameter) -> Parameter:
        if parameter.takes_null is None:
            return parameter
        name = self._nullable if parameter.takes_null else self._non_null
        type, annotations = self._with_nullity(parameter.type, parameter.annotations, name)
        return parameter._replace(type=type, annotations=annotations)

    def _with_nullity(self, type: str, annotations: Sequence[str], name: str) -> tuple[str, list[str]]:
        """The user may have given the same annotation through `onMethod` or `onParam`."""
        if not name or {f"@{name}", f"@{name.rpartition('.')[2]}"}.intersection(annotations):
            return type, list(annotations)
        if self._nulls_on_types:
            return with_type_annotation(type, f"@{name}"), list(annotations)
        return type, [*annotations, f"@{name}"]
