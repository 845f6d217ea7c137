"""Lombok's annotations: the options of each, where it may stand, and the keys that flag its use."""

from __future__ import annotations

from typing import NamedTuple


class Entry(NamedTuple):
    #: The kind of each option's value, by the option's name.
    options: dict[str, str]
    #: The kinds of declaration that it goes on. With none, it may stand anywhere.
    places: list[str]
    #: Each names a key `lombok.….flagUsage`.
    flags: list[str]


#: An option that is not listed here has its kind after a colon.
_OPTIONS_BY_KIND = {
    "flag": (
        "asEnum callSuper chain doNotUseGetters fluent force ignoreNullCollections includeFieldNames isStatic"
        " lazy makeFinal onlyExplicitlyIncluded suppressBaseMethods toBuilder"
    ),
    "access": "access level",
    "name": (
        "builderClassName builderMethodName buildMethodName field innerTypeName method setterPrefix"
        " staticConstructor staticName"
    ),
    "text": "name replaces",
    "texts": "exclude of prefix",
    "number": "rank",
    "classes": "excludes types",
    "annotations": "onConstructor onMethod onParam",
    "strategy": "cacheStrategy",
    "expression": "topic",
}
_KINDS = {option: kind for kind, options in _OPTIONS_BY_KIND.items() for option in options.split()}

_CONSTRUCTOR = "staticName access onConstructor"
_SELECTION = "of exclude callSuper doNotUseGetters onlyExplicitlyIncluded"
_BUILDER = "builderMethodName buildMethodName toBuilder setterPrefix"
_WITH = ("value:access onMethod onParam", "class record field", "with")
_DELEGATE = ("types excludes", "field method", "delegate experimental")
_LOCKED = ("value:name", "method", "locked")
_LOGGERS = {
    "CustomLog": "custom",
    "extern.apachecommons.CommonsLog": "apacheCommons",
    "extern.java.Log": "javaUtilLogging",
    "extern.jbosslog.JBossLog": "jbosslog",
    "extern.log4j.Log4j": "log4j",
    "extern.log4j.Log4j2": "log4j2",
    "extern.slf4j.Slf4j": "slf4j",
    "extern.slf4j.XSlf4j": "xslf4j",
}

#: By qualified name without `lombok.`: the options, the places and the flags.
_TABLE = {
    "Getter": ("value:access onMethod lazy", "class enum field", "getter"),
    "Setter": ("value:access onMethod onParam", "class field", "setter"),
    "With": _WITH,
    "ToString": (f"{_SELECTION} includeFieldNames", "class enum", "toString"),
    "ToString.Include": ("name rank", "field method constant", ""),
    "ToString.Exclude": ("", "field constant", ""),
    "EqualsAndHashCode": (f"{_SELECTION} cacheStrategy onParam", "class", "equalsAndHashCode"),
    "EqualsAndHashCode.Include": ("replaces rank", "field method constant", ""),
    "EqualsAndHashCode.Exclude": ("", "field constant", ""),
    "NoArgsConstructor": (f"{_CONSTRUCTOR} force", "class enum", "noArgsConstructor anyConstructor"),
    "RequiredArgsConstructor": (_CONSTRUCTOR, "class enum", "requiredArgsConstructor anyConstructor"),
    "AllArgsConstructor": (_CONSTRUCTOR, "class enum", "allArgsConstructor anyConstructor"),
    "Data": ("staticConstructor", "class", "data"),
    "Value": ("staticConstructor", "class", "value"),
    "Builder": (f"{_BUILDER} builderClassName access", "class record constructor method", "builder"),
    "Builder.Default": ("", "field", ""),
    "Builder.ObtainVia": ("field method isStatic", "field parameter", ""),
    "Singular": ("value:text ignoreNullCollections", "field parameter", ""),
    "SuperBuilder": (_BUILDER, "class", "superBuilder"),
    "NonNull": ("", "", "nonNull"),
    "Generated": ("", "", ""),
    "CheckReturnValue": ("", "method", ""),
    "SneakyThrows": ("value:classes", "method constructor", "sneakyThrows"),
    "Synchronized": ("value:name", "method", "synchronized"),
    "Locked": _LOCKED,
    "Locked.Read": _LOCKED,
    "Locked.Write": _LOCKED,
    "Cleanup": ("value:name", "local", "cleanup"),
    "experimental.Accessors": (
        "fluent chain makeFinal prefix", "class enum record interface annotation field",
        "accessors experimental",
    ),
    "Delegate": _DELEGATE,
    "experimental.Delegate": _DELEGATE,
    "experimental.ExtensionMethod": (
        "value:classes suppressBaseMethods", "class enum record interface", "extensionMethod experimental",
    ),
    "experimental.FieldDefaults": ("level makeFinal", "class enum", "fieldDefaults experimental"),
    "experimental.FieldNameConstants": (
        "level asEnum innerTypeName onlyExplicitlyIncluded", "class enum record",
        "fieldNameConstants experimental",
    ),
    "experimental.FieldNameConstants.Exclude": ("", "field constant", ""),
    "experimental.FieldNameConstants.Include": ("", "field constant", ""),
    "experimental.Helper": ("", "class", "helper experimental"),
    "experimental.NonFinal": ("", "", ""),
    "experimental.PackagePrivate": ("", "", ""),
    "experimental.StandardException": ("access", "class", "standardException"),
    "experimental.SuperBuilder": (_BUILDER, "class", "superBuilder"),
    "experimental.Tolerate": ("", "method constructor", ""),
    "experimental.UtilityClass": ("", "class", "utilityClass experimental"),
    "experimental.WithBy": ("value:access onMethod", "class record field", "withBy experimental"),
    "experimental.Wither": _WITH,
    "extern.flogger.Flogger": ("access", "class enum record", "log.flogger log"),
    "extern.jackson.Jacksonized": (
        "", "class enum record interface constructor method", "jacksonized experimental",
    ),
    **{name: ("topic access", "class enum record", f"log.{key} log") for name, key in _LOGGERS.items()},
}  # fmt: skip

_OTHER_TYPES = ("val", "var", "experimental.var", "AccessLevel", "Lombok", "EqualsAndHashCode.CacheStrategy")


def _entry(options: str, places: str, flags: str) -> Entry:
    named = (each.partition(":") for each in options.split())
    return Entry({name: kind or _KINDS[name] for name, _, kind in named}, places.split(), flags.split())


ANNOTATIONS = {f"lombok.{name}": _entry(*row) for name, row in _TABLE.items()}
#: All the types that an import on demand may bring.
TYPES = frozenset([*ANNOTATIONS, *(f"lombok.{name}" for name in _OTHER_TYPES)])
#: All that a key `lombok.….flagUsage` can name.
FLAGS = frozenset(
    ["val", "var", "onX", "getter.lazy"] + [flag for entry in ANNOTATIONS.values() for flag in entry.flags]
)
