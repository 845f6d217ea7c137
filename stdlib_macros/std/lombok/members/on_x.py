"""`onMethod`, `onParam` and `onConstructor`: annotations that the user gives a generated member."""

from __future__ import annotations

from dataclasses import replace

from ..bodies.wrappers import wrapped
from ..model.generated import Method
from ..model.hosts import Host
from ..requests.annotations import Annotation
from ..requests.reading import Annotations

_PLACES = {"onMethod": "method", "onParam": "parameter", "onConstructor": "constructor"}


def given_by(annotation: Annotation | None, option: str, host: Host) -> Annotations:
    views = annotation.annotations(option) if annotation else ()
    return host.file.annotations(views, host.scope, _PLACES[option])


def with_given(method: Method, given: Annotations, host: Host) -> Method:
    """Other libraries' annotations go on it, and Lombok's own act on it."""
    if not (given.others or any(given)):
        return method
    generated = [host.file.marks.generated()] if "Generated" in given else []
    return wrapped(
        replace(method, annotations=[*given.texts(), *generated, *method.annotations]), given, host
    )
