"""A file's diagnostics: those of `macrojava check`, placed in the buffer."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from macrojava.analysis.editing.narrowing import Baseline
from macrojava.files.dependencies import Dependency
from macrojava.files.jdk import platform_files
from macrojava.files.search import Folder
from macrojava.text.diagnostics import Diagnostic, Location
from macrojava.tools.lsp.messages import Checked, Problem, Question, Range
from macrojava.tools.lsp.open_files import OpenFile
from macrojava.tools.lsp.projects import encoded


def check(document: OpenFile, question: Question, baselines: dict[str, Baseline]) -> Checked:
    """`baselines` has the last text without errors of each file, and is kept up to date."""
    translator, baseline, narrowed = document.translator, baselines.get(document.path), None
    if document.is_macro_file:
        translation = translator.check_macro_file(document.name)
    else:
        narrowed = baseline.narrowed(translator, document.text) if baseline and question.is_urgent else None
        data = encoded(narrowed or document.text, document.settings)
        translation = translator.translate(Path(document.path), data)
    problems = list(
        filter(None, (_problem(document, each) for each in dict.fromkeys(translation.diagnostics)))
    )
    if not (narrowed or document.is_macro_file):
        troubled = [document.positions.offset(each.range[0]) for each in problems]
        if not any(each.is_error for each in problems):
            baselines[document.path] = Baseline(document.path, document.text, troubled)
        elif baseline:
            baseline.keep(document.text, troubled)
        elif salvaged := Baseline.salvaged(document, troubled):
            baselines[document.path] = salvaged
    derived = [each for each in translation.dependencies if each.is_derived]
    questions = {*translation.dependencies, *(translator.neighbours.behind(derived) if derived else ())}
    watched = {path for each in questions.difference(derived) for path in _paths(document, each)}
    return Checked(problems, sorted(watched), is_partial=narrowed is not None)


def _problem(document: OpenFile, diagnostic: Diagnostic) -> Problem | None:
    """A fault in another file is shown at the call or the require that leads there."""
    message, location, notes, severity = diagnostic
    lines = [message, *(f"note: {note.message}" for note in notes if not _is_file(note.location))]
    related = [(text, document.place(at)) for text, at in notes if at and _is_file(at)]
    here = next((at for at in (location, *(note.location for note in notes)) if document.is_here(at)), None)
    if location and here is not location:
        if here is None and severity == "warning":
            return None
        lines[0] = f"{location._replace(path=Path(location.path).name)}: {message}"
        if _is_file(location):
            related.insert(0, (message, document.place(location)))
    where = document.positions.of(here) if here else _failing_require(document)
    return Problem(where, "\n".join(lines), severity == "error", tuple(related))


def _is_file(location: Location | None) -> bool:
    """`--require` is a place too."""
    return location is not None and Path(location.path).is_absolute()


def _failing_require(document: OpenFile) -> Range:
    if lines := document.failing_requires:
        return document.positions.range(*lines[0].target)
    return document.positions.of(Location(document.path))


def _paths(document: OpenFile, dependency: Dependency) -> Iterator[str]:
    """Every place where the answer is, or where a new file would change it."""
    if dependency.kind == "read":
        yield dependency.name
        return
    if dependency.kind == "platform":
        yield from platform_files(document.translator.search.classes)
        return
    for place in document.translator.search.places():
        yield str(place.path / dependency.name if isinstance(place, Folder) else place.path)
        if dependency.kind != "package" and place.has(dependency.name):
            return
