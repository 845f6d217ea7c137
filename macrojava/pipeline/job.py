"""The job of translating one file, the same in the main process and in a worker; the jobs that are left."""

from __future__ import annotations

import gc
import os
from collections import deque
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from macrojava.files.dependencies import Dependency, digest, read_file
from macrojava.pipeline.cache import Fingerprints
from macrojava.pipeline.folder import map_name
from macrojava.pipeline.scan import SourceFile
from macrojava.text.diagnostics import Diagnostic, Location, MacroError, Note
from macrojava.translation.translator import Translation, Translator


class Outcome(NamedTuple):
    source: SourceFile
    #: Of the bytes that were translated.
    digest: str
    translation: Translation
    #: By name in the output folder: content and its digest.
    outputs: dict[str, tuple[bytes, str]]
    #: The translation's, in order.
    dependencies: Fingerprints = ()


class Backlog:
    """The files that are still to be translated."""

    def __init__(self, sources: Sequence[SourceFile]) -> None:
        self._sources = deque(sources)

    def __len__(self) -> int:
        return len(self._sources)

    def take(self) -> SourceFile:
        return self._sources.popleft()

    def put_back(self, sources: Sequence[SourceFile]) -> None:
        self._sources.extendleft(reversed(sources))


def failure_of(source: SourceFile, *diagnostics: Diagnostic) -> Outcome:
    return Outcome(source, "", Translation(diagnostics=list(diagnostics)), {})


def translate(translator: Translator, source: SourceFile, *, dump: bool) -> Outcome:
    """Never raises for one file's sake, so that the others are still built."""
    folder = os.getcwd()
    try:
        return _translate(translator, source, dump)
    except MacroError as failure:
        return failure_of(source, *failure.diagnostics)
    except MemoryError:
        pass  # nothing can be made while its traceback keeps the file's trees alive
    except Exception:
        import traceback

        note = Note(traceback.format_exc().rstrip())
        return failure_of(source, Diagnostic("internal error in macrojava", Location(source.path), (note,)))
    finally:
        os.chdir(folder)  # a macro may have left it, and the build's paths are relative
    gc.collect()
    return failure_of(source, Diagnostic("out of memory while expanding this file", Location(source.path)))


def _translate(translator: Translator, source: SourceFile, dump: bool) -> Outcome:
    name, is_macro_file = source.name, source.name.endswith(".javam")
    found = translator.search.find(name) if source.in_library or is_macro_file else None
    data = found.data if found else read_file(source.path)
    if is_macro_file:
        translation = translator.check_macro_file(name)
    else:
        translation = translator.translate(source.path, data, in_library=source.in_library)
    source_digest, outputs = digest(data), {}
    if translation.data is not None:
        outputs[name] = (
            translation.data,
            source_digest if translation.data is data else digest(translation.data),
        )
    texts = {map_name(name): translation.source_map}
    if dump and is_macro_file and all(each.severity != "error" for each in translation.diagnostics):
        texts[f"{name}.py"] = translator.python_of(name)
    for output, text in texts.items():
        if text is not None:
            content = text.encode(errors="backslashreplace")
            outputs[output] = content, digest(content)
    if source.in_library:
        translation.dependencies[Dependency("file", name)] = source_digest
    dependencies = _in_order(tuple(translation.dependencies.items()))
    translation.data = translation.source_map = None  # or a worker would send them twice
    translation.dependencies = {}
    return Outcome(source, source_digest, translation, outputs, dependencies)


@lru_cache(maxsize=64)
def _in_order(dependencies: Fingerprints) -> Fingerprints:
    """Neighbours tend to have the same, and a worker sends one object only once in a batch."""
    return tuple(sorted(dependencies))
