"""`@FieldNameConstants`: a member type with a constant for the name of each field."""

from __future__ import annotations

from macrojava import ctx, literal

from ..java.syntax import below, name_in
from ..java.text import upper_char, words
from ..model.generated import Method
from ..model.hosts import Host
from ..model.members import GeneratedType
from ..model.written import Variable
from ..requests.annotations import Annotation


def add_field_names(annotation: Annotation, host: Host) -> None:
    access = annotation.access("level")
    fields = [each for each in host.fields if _is_included(each, annotation)]
    if access is None or not fields:
        annotation.warn(
            f"adds nothing: {'no field is included' if access is not None else 'its level is NONE'}"
        )
        return
    in_capitals = host.config.flag("fieldNameConstants.uppercase")
    constants = {_in_capitals(each.name) if in_capitals else each.name: each for each in fields}
    name = annotation.identifier("innerTypeName") or host.config.text(
        "fieldNameConstants.innerTypeName", "Fields"
    )
    as_enum = annotation.flag("asEnum")
    type = host.member_type(
        name, annotation.match, words(access, "enum" if as_enum else "static final class", name)
    )
    if isinstance(type, Host) and (type.kind != ("enum" if as_enum else "class") or type.is_inner):
        annotation.refuse(f"needs {name} to be {'an enum' if as_enum else 'a static class'}", type.origin)
    if as_enum:
        _add_enum_constants(type, constants)
        return
    for constant, field in constants.items():
        code = f"public static final {host.lang('String')} {constant} = {literal(field.name)};"
        type.add_field(constant, field.origin, code)
    if isinstance(type, Host) and not type.find("new"):
        type.add(Method(annotation.match, "private", "", name))


def _is_included(field: Variable, annotation: Annotation) -> bool:
    if "FieldNameConstants.Exclude" in field.annotations:
        return False
    usual = field.is_ordinary and not annotation.flag("onlyExplicitlyIncluded")
    return usual or "FieldNameConstants.Include" in field.annotations


def _in_capitals(name: str) -> str:
    """Each capital begins a word: `aURL` gives `A_U_R_L`."""
    return upper_char(name[0]) + "".join(
        f"_{each}" if each.isupper() else upper_char(each) for each in name[1:]
    )


def _add_enum_constants(type: Host | GeneratedType, constants: dict[str, Variable]) -> None:
    if isinstance(type, GeneratedType):
        for constant, field in constants.items():
            type.add_field(constant, field.origin, f"{constant},")
        return
    written = {name_in(each) for each in below(type.body, "enumConstant")}
    missing = [
        ctx.made_for(field.origin, f"{name},") for name, field in constants.items() if name not in written
    ]
    type.file.edits.add_constants(type.body, *missing)
