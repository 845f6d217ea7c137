"""`@StandardException`: the four constructors that exceptions customarily have."""

from __future__ import annotations

from ..java.syntax import simple_name
from ..java.text import block
from ..model.generated import Method, Parameter, Trait
from ..model.hosts import Host
from ..requests.annotations import Annotation
from .constructors import constructor_properties


def add_exception_constructors(annotation: Annotation, host: Host) -> None:
    """All call the last, so that writing that one changes them all."""
    if not host.extends:
        annotation.refuse("needs a class that extends a Throwable")
    if (access := annotation.access("access")) is None:
        annotation.refuse("cannot have the access level NONE")
    message, cause = Parameter(host.lang("String"), "message"), Parameter(host.lang("Throwable"), "cause")
    constructors = [
        ([], [f"this(({message.type}) null, ({cause.type}) null);"]),
        ([message], [f"this(message, ({cause.type}) null);"]),
        ([cause], ["this(cause != null ? cause.getMessage() : null, cause);"]),
        # A null cause is left unset, so that `initCause` can still set one.
        ([message, cause], ["super(message);", block("if (cause != null)", ["super.initCause(cause);"])]),
    ]
    written = [
        [simple_name(each.view.type) for each in constructor.parameters]
        for constructor in host.constructors
        if "Tolerate" not in constructor.annotations
    ]
    for parameters, body in constructors:
        if [each.type.rpartition(".")[2] for each in parameters] not in written:
            marks = constructor_properties(host, parameters)
            host.add(
                Method(annotation.match, access, "", host.name, parameters, body, marks, Trait.NO_SIDE_EFFECT)
            )
