"""The `flagUsage` keys, with which a project asks to be told of features that it wants to avoid."""

from __future__ import annotations

from collections.abc import Iterable

from macrojava import Match, ctx

from .annotations import Annotation
from .config import Config


def flag_annotation(annotation: Annotation, config: Config) -> None:
    flag_use(f"@{annotation.name}", annotation.entry.flags, annotation.match, config)
    if annotation.flag("lazy"):
        flag_use("@Getter(lazy = true)", ["getter.lazy"], annotation.match, config)
    for option in ("onMethod", "onParam", "onConstructor"):
        if annotation.items(option):
            flag_use(option, ["onX"], annotation.match, config)


def flag_use(feature: str, flags: Iterable[str], at: Match, config: Config) -> None:
    """`error` warns too: a project that builds must go on building."""
    for flag in flags:
        if (level := config.choice(f"{flag}.flagUsage")) in ("warning", "error"):
            ctx.warn(f"`{feature}` is flagged by `lombok.{flag}.flagUsage = {level}`", at)
            return
