"""The keys of `lombok.config`, with the values that each takes."""

from __future__ import annotations

import re
from typing import NamedTuple

from .catalogue import FLAGS

#: For each value of `lombok.addNullAnnotations`: the package, and its two annotations.
NULL_LIBRARIES = {
    "android.support": ("android.support.annotation", "NonNull", "Nullable"),
    "androidx": ("androidx.annotation", "NonNull", "Nullable"),
    "checkerframework": ("org.checkerframework.checker.nullness.qual", "NonNull", "Nullable"),
    "eclipse": ("org.eclipse.jdt.annotation", "NonNull", "Nullable"),
    "findbugs": ("edu.umd.cs.findbugs.annotations", "NonNull", "Nullable"),
    "jakarta": ("jakarta.annotation", "Nonnull", "Nullable"),
    "javax": ("javax.annotation", "Nonnull", "Nullable"),
    "jetbrains": ("org.jetbrains.annotations", "NotNull", "Nullable"),
    "jml": ("org.jmlspecs.annotation", "NonNull", "Nullable"),
    "jspecify": ("org.jspecify.annotations", "NonNull", "Nullable"),
    "netbeans": ("org.netbeans.api.annotations.common", "NonNull", "NullAllowed"),
    "spring": ("org.springframework.lang", "NonNull", "Nullable"),
}

_WORD = r"(?!\d)[\w$]+"
_DOTTED = rf"{_WORD}(?:\.{_WORD})*"
_ARGUMENT = "(?-i:TYPE|NAME|TOPIC|NULL)"
CUSTOM_LOG = re.compile(
    rf"(?:(?P<type>{_DOTTED})\s+)?(?P<factory>{_DOTTED})\.(?P<method>{_WORD})\s*"
    rf"(?P<lists>(?:\(\s*(?:{_ARGUMENT}\s*(?:,\s*{_ARGUMENT}\s*)*)?\)\s*){{1,2}})"
)
CUSTOM_NULLS = re.compile(
    rf"custom:(?P<type_use>type_use:)?(?P<non_null>{_DOTTED})(?::(?P<nullable>{_DOTTED}))?", re.IGNORECASE
)


class Values(NamedTuple):
    #: Read without regard to case.
    pattern: str
    #: The pattern in words.
    wanted: str
    #: Whether the key is set with `+=` and `-=`.
    is_list: bool = False


def _one_of(*choices: str, is_list: bool = False) -> Values:
    return Values("|".join(map(re.escape, choices)), f"one of {', '.join(choices)}", is_list)


_FLAG, _CALL_SUPER = _one_of("true", "false"), _one_of("call", "skip", "warn")
_NAME, _NULLS = Values(_WORD, "a Java name"), _one_of("none", *NULL_LIBRARIES)
_FLAG_KEYS = (
    "accessors.chain", "accessors.fluent", "accessors.makeFinal", "addLombokGeneratedAnnotation",
    "anyConstructor.addConstructorProperties", "anyConstructor.suppressConstructorProperties",
    "copyJacksonAnnotationsToAccessors", "equalsAndHashCode.doNotUseGetters", "fieldDefaults.defaultFinal",
    "fieldDefaults.defaultPrivate", "fieldNameConstants.uppercase", "getter.noIsPrefix", "log.fieldIsStatic",
    "noArgsConstructor.extraPrivate", "singular.auto", "singular.useGuava", "toString.doNotUseGetters",
    "toString.includeFieldNames", "toString.onlyExplicitlyIncluded",
)  # fmt: skip

KEYS = {
    "checkerframework": Values(
        r"true|false|([0-3](\.\d{1,3})?|4(\.0)?)(\.\d+)*", "true, false or a version up to 4.0"
    ),
    "config.stopBubbling": _FLAG,
    "lombok.accessors.capitalization": _one_of("basic", "beanspec"),
    "lombok.accessors.prefix": Values(".*", "a prefix", is_list=True),
    "lombok.addNullAnnotations": Values(
        f"{_NULLS.pattern}|{CUSTOM_NULLS.pattern}", f"{_NULLS.wanted}, CUSTOM:a.NonNull:a.Nullable"
    ),
    "lombok.builder.className": Values(r"(?!\d)[\w$*]+", "a Java name"),
    "lombok.copyableAnnotations": Values(_DOTTED, "a qualified name", is_list=True),
    "lombok.equalsAndHashCode.callSuper": _CALL_SUPER,
    "lombok.fieldNameConstants.innerTypeName": _NAME,
    "lombok.jacksonized.jacksonVersion": _one_of("2", "3", "two", "three", is_list=True),
    "lombok.log.custom.declaration": Values(CUSTOM_LOG.pattern, "like `a.Log a.Logs.get(TYPE)(TYPE,TOPIC)`"),
    "lombok.log.fieldName": _NAME,
    "lombok.nonNull.exceptionType": _one_of(
        "NullPointerException", "IllegalArgumentException", "JDK", "Guava", "Assertion"
    ),
    "lombok.toString.callSuper": _CALL_SUPER,
    **{f"lombok.{key}": _FLAG for key in _FLAG_KEYS},
    **{f"lombok.{flag}.flagUsage": _one_of("warning", "error", "allow") for flag in FLAGS},
}

#: These only ask for marks that would need a jar, or that silence warnings which our members do not cause.
WITHOUT_EFFECT = (
    "lombok.addGeneratedAnnotation", "lombok.addJakartaGeneratedAnnotation",
    "lombok.addJavaxGeneratedAnnotation", "lombok.addSuppressWarnings", "lombok.checkReturnValueAnnotation",
    "lombok.extern.findbugs.addSuppressFBWarnings",
)  # fmt: skip
