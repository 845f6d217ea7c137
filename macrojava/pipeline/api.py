"""macrojava as a library: `build` for a project, and `expand` for one text."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from macrojava.pipeline.builder import Builder
from macrojava.pipeline.settings import load_settings
from macrojava.text.diagnostics import Diagnostic, MacroError

_Path = str | os.PathLike[str]


@dataclass(frozen=True)
class BuildResult:
    """What a successful build did. The paths start with the output folder."""

    #: Every generated Java file, up to date: what to hand to javac.
    outputs: tuple[Path, ...]
    #: The files that this build created or changed.
    written: tuple[Path, ...]
    removed: tuple[Path, ...]
    warnings: tuple[Diagnostic, ...]


def build(
    sources: _Path | Sequence[_Path] = "src",
    output: _Path = "generated",
    *,
    charset: str = "UTF-8",
    defines: Mapping[str, str] | None = None,
    requires: Sequence[str] = (),
    libraries: Sequence[_Path] = (),
    class_path: _Path | Sequence[_Path] = (),
    release: int | None = None,
    layout: Literal["lines", "pretty"] = "lines",
    jobs: int = 1,
    cache: bool = True,
    macro_timeout: float | None = None,
) -> BuildResult:
    """Expands the source roots into the output folder, as `macrojava build` does.

    The keywords are the command's options; `macrojava.toml` is not read. With `jobs` above 1, the
    calling script needs the `if __name__ == "__main__":` guard of `multiprocessing`.

    Raises `MacroError`, with every diagnostic, if the input has errors. The files that have none
    are still built.
    """
    settings = load_settings(
        None,
        sources=sources,
        output=output,
        charset=charset,
        defines=defines,
        requires=requires,
        libraries=libraries,
        class_path=class_path,
        release=release,
        layout=layout,
        jobs=jobs,
        cache=cache,
        macro_timeout=macro_timeout,
    )
    with closing(Builder(settings)) as builder:
        report = builder.build()
    if not report.succeeded:
        raise MacroError(*report.diagnostics)

    def paths(names: Iterable[str]) -> tuple[Path, ...]:
        return tuple(settings.output / name for name in names)

    return BuildResult(
        paths(report.outputs), paths(report.written), paths(report.removed), tuple(report.diagnostics)
    )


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
    translator = settings.translator()
    with closing(translator.helper):
        translation = translator.translate(Path(path), text.encode(errors="surrogatepass"))
    if translation.data is None:
        raise MacroError(*translation.diagnostics)
    for warning in translation.diagnostics:
        warnings.warn(str(warning), stacklevel=2)
    return translation.data.decode(errors="surrogatepass")
