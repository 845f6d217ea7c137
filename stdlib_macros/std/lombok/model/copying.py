"""Other libraries' annotations on a field that Lombok heeds, or copies to what it generates."""

from __future__ import annotations

from collections.abc import Container, Iterable

from ..requests.config import Config
from .hosts import Variable

#: For each package, what it calls its annotation for values that are never null.
_NULLITY = {
    "android.annotation": "NonNull",
    "android.support.annotation": "NonNull RecentlyNonNull",
    "androidx.annotation": "NonNull RecentlyNonNull",
    "com.android.annotations": "NonNull",
    "com.google.firebase.database.annotations": "NotNull",
    "com.mongodb.lang": "NonNull",
    "com.sun.istack": "NotNull",
    "com.unboundid.util": "NotNull",
    "edu.umd.cs.findbugs.annotations": "NonNull",
    "io.micrometer.core.lang": "NonNull",
    "io.reactivex.annotations": "NonNull",
    "io.reactivex.rxjava3.annotations": "NonNull",
    "jakarta.annotation": "Nonnull",
    "javax.annotation": "Nonnull",
    "org.checkerframework.checker.nullness.compatqual": "NonNullDecl",
    "org.checkerframework.checker.nullness.qual": "NonNull",
    "org.eclipse.jdt.annotation": "NonNull",
    "org.jetbrains.annotations": "NotNull",
    "org.jspecify.annotations": "NonNull",
    "org.netbeans.api.annotations.common": "NonNull",
    "org.springframework.lang": "NonNull",
    "reactor.util.annotation": "NonNull",
}
_NON_NULL = frozenset(f"{package}.{name}" for package, names in _NULLITY.items() for name in names.split())
_COPYABLE = _NON_NULL.union(
    (f"{package}.Nullable" for package in _NULLITY),
    ("javax.annotation.CheckForNull", "edu.umd.cs.findbugs.annotations.CheckForNull"),
)
_JACKSON_GETTER = (
    "JsonFormat", "JsonIgnore", "JsonIgnoreProperties", "JsonProperty", "JsonSubTypes", "JsonTypeInfo",
    "JsonUnwrapped", "JsonView",
)  # fmt: skip
_JACKSON_XML = [
    f"com.fasterxml.jackson.dataformat.xml.annotation.JacksonXml{name}"
    for name in ("ElementWrapper", "Property", "Text")
]
JACKSON_ON_GETTERS = frozenset(
    [*(f"com.fasterxml.jackson.annotation.{n}" for n in _JACKSON_GETTER), *_JACKSON_XML]
)
JACKSON_ON_SETTERS = JACKSON_ON_GETTERS.union(
    (f"com.fasterxml.jackson.annotation.{name}" for name in ("JacksonInject", "JsonAlias", "JsonSetter")),
    (f"{vendor}.jackson.databind.annotation.JsonDeserialize" for vendor in ("com.fasterxml", "tools")),
)
JACKSON_ON_ADDERS = frozenset({"com.fasterxml.jackson.annotation.JsonAnySetter"})


def among(variable: Variable, names: Container[str]) -> list[str]:
    """The text of its annotations that have one of these qualified names."""
    scope = variable.annotations.scope
    others = variable.annotations.others
    return [each.match.string() for each in others if scope.resolve(each.name, names) in names]


def is_non_null(field: Variable) -> bool:
    return "NonNull" in field.annotations or bool(among(field, _NON_NULL))


def copyable(variable: Variable, config: Config) -> list[str]:
    """What goes on each getter of it, and on each parameter for it."""
    configured = (name.replace("$", ".") for name in config.items("copyableAnnotations"))
    return among(variable, _COPYABLE.union(configured))


def deprecation(field: Variable) -> list[str]:
    return among(field, ["java.lang.Deprecated"])


def suppression(variables: Iterable[Variable]) -> list[str]:
    """A member that repeats the variables' types must not bring back the warnings that they suppress."""
    warnings = {
        literal.string(): variable.annotations.scope.lang("SuppressWarnings")
        for variable in variables
        for view in variable.annotations.others
        if view.name.removeprefix("java.lang.") == "SuppressWarnings"
        for literal in view.match.all("stringLiteral")
        if literal.string() in ('"rawtypes"', '"deprecation"', '"removal"', '"exports"')
    }
    listed = ", ".join(warnings) if len(warnings) == 1 else f"{{{', '.join(warnings)}}}"
    return [f"@{name}({listed})" for name in set(warnings.values())]
