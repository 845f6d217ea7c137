"""`macrojava.expand`: one text, expanded in memory."""

from __future__ import annotations

import os
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Literal

from macrojava.pipeline.settings import load_settings
from macrojava.text.diagnostics import MacroError

_Path = str | os.PathLike[str]


def expand(
    text: str,
    sources: _Path | Sequence[_Path] = "src",
    *,
    path: _Path = "<text>",
    defines: Mapping[str, str] | None = None,
    requires: Sequence[str] = (),
    libraries: Sequence[_Path] = (),
    class_path: _Path | Sequence[_Path] = (),
    release: int | None = None,
    layout: Literal["lines", "pretty"] = "lines",
    macro_timeout: float | None = None,
) -> str:
    """The expansion of a Java file's text. Macro files are found as in `build`, and nothing is written.

    `path` names the text in diagnostics, and is where `ctx.read` starts from. Raises `MacroError`
    if the input has errors. Warnings go to Python's `warnings`.
    """
    settings = load_settings(
        None,
        sources=sources,
        defines=defines,
        requires=requires,
        libraries=libraries,
        class_path=class_path,
        release=release,
        layout=layout,
        macro_timeout=macro_timeout,
    )
    translation = settings.translator().translate(Path(path), text.encode(errors="surrogatepass"))
    if translation.data is None:
        raise MacroError(*translation.diagnostics)
    for warning in translation.diagnostics:
        warnings.warn(str(warning), stacklevel=2)
    return translation.data.decode(errors="surrogatepass")
