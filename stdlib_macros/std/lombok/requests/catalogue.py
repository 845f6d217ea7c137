"""Lombok's annotations: those that are supported, with their options, and those that are refused."""

from __future__ import annotations

_CONSTRUCTOR = "staticName access onConstructor"
_SELECTION = "of exclude callSuper doNotUseGetters onlyExplicitlyIncluded"
_BUILDER = "builderMethodName buildMethodName toBuilder setterPrefix"
_TYPE, _FIELD, _MEMBER = "a class or an enum", "a field", "a field or a method"

#: By qualified name without `lombok.`: the options, and where the annotation goes.
_SUPPORTED = {
    "Getter": ("value onMethod lazy", "a class, an enum or a field"),
    "Setter": ("value onMethod onParam", "a class or a field"),
    "With": ("value onMethod onParam", "a class, a record or a field"),
    "ToString": (f"{_SELECTION} includeFieldNames", _TYPE),
    "ToString.Include": ("name rank", _MEMBER),
    "ToString.Exclude": ("", _FIELD),
    "EqualsAndHashCode": (f"{_SELECTION} cacheStrategy onParam", "a class"),
    "EqualsAndHashCode.Include": ("replaces rank", _MEMBER),
    "EqualsAndHashCode.Exclude": ("", _FIELD),
    "NoArgsConstructor": (f"{_CONSTRUCTOR} force", _TYPE),
    "RequiredArgsConstructor": (_CONSTRUCTOR, _TYPE),
    "AllArgsConstructor": (_CONSTRUCTOR, _TYPE),
    "Data": ("staticConstructor", "a class"),
    "Value": ("staticConstructor", "a class"),
    "Builder": (f"{_BUILDER} builderClassName access", "a class, a record, a constructor or a method"),
    "Builder.Default": ("", _FIELD),
    "Builder.ObtainVia": ("field method isStatic", "a field or a parameter"),
    "Singular": ("value ignoreNullCollections", "a field or a parameter"),
    "SuperBuilder": (_BUILDER, "a class"),
    "experimental.SuperBuilder": (_BUILDER, "a class"),
    "NonNull": ("", "a variable, a method or a type"),
    "Generated": ("", "a declaration"),
    "SneakyThrows": ("value", "a method or a constructor that has a body"),
    "Synchronized": ("value", "a method of a class that has a body"),
    "Cleanup": ("value", "a local variable's declaration in a block"),
    "experimental.Accessors": ("fluent chain makeFinal prefix", "a type or a field"),
    "experimental.FieldDefaults": ("level makeFinal", _TYPE),
    "experimental.NonFinal": ("", "a class or a field"),
    "experimental.PackagePrivate": ("", _FIELD),
    "experimental.Tolerate": ("", "a method or a constructor"),
    "experimental.UtilityClass": ("", "a top-level or member class"),
    **dict.fromkeys(
        (
            "extern.apachecommons.CommonsLog", "extern.java.Log", "extern.jbosslog.JBossLog",
            "extern.log4j.Log4j", "extern.log4j.Log4j2", "extern.slf4j.Slf4j", "extern.slf4j.XSlf4j",
        ),
        ("topic access", "a class, an enum or a record"),
    ),
}  # fmt: skip

_REFUSED = (
    "CheckReturnValue", "CustomLog", "Delegate", "Locked", "Locked.Read", "Locked.Write",
    "experimental.Delegate", "experimental.ExtensionMethod", "experimental.FieldNameConstants",
    "experimental.FieldNameConstants.Exclude", "experimental.FieldNameConstants.Include",
    "experimental.Helper", "experimental.StandardException", "experimental.WithBy", "experimental.Wither",
    "extern.flogger.Flogger", "extern.jackson.Jacksonized",
)  # fmt: skip

_OTHER_TYPES = ("val", "var", "experimental.var", "AccessLevel", "Lombok", "EqualsAndHashCode.CacheStrategy")

OPTIONS = {f"lombok.{name}": options.split() for name, (options, _) in _SUPPORTED.items()}
PLACES = {f"lombok.{name}": place for name, (_, place) in _SUPPORTED.items()}
#: All the types that an import on demand may bring.
TYPES = frozenset(f"lombok.{name}" for name in (*_SUPPORTED, *_REFUSED, *_OTHER_TYPES))
