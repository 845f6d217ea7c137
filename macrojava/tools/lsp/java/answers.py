"""A worker's answers to the Java side."""

from __future__ import annotations

import time
from contextlib import suppress
from pathlib import Path

from macrojava.analysis.document import Document
from macrojava.analysis.editing.mending import JavaOutput, expanded, parses, typed
from macrojava.analysis.editing.narrowing import Baseline
from macrojava.analysis.inputs import package_of
from macrojava.files.dependencies import Dependency, read_file
from macrojava.text import charsets
from macrojava.text.diagnostics import MacroError
from macrojava.tools.lsp.java.discovery import projects_around
from macrojava.tools.lsp.java.questions import Wanted
from macrojava.tools.lsp.messages import Question
from macrojava.tools.lsp.projects import Projects
from macrojava.translation.translator import Translator
from macrojava.types.javac import JavacMessage

#: A request may be waiting behind a batch of files.
_BATCH_SECONDS = 0.1


def answer(projects: Projects, question: Question, baselines: dict[str, Baseline]) -> object:
    """`baselines` has the last text of each open file that expanded as it was, and is kept up to date."""
    if question.topic == "projects":
        return projects_around(projects, question)
    if question.topic == "javac":
        settings, stem, text = question.subject
        return _compiled(projects.translator_for(settings, question), stem, text)
    if question.topic == "outdated":
        settings, seen = question.subject
        translator = projects.translator_for(settings, question)
        return {each for each in seen if not _holds(translator, *each)}
    translator = projects.translator_for(question.subject.project.settings, question)
    if question.topic == "typed":
        ((path, cursor),) = question.subject.cursors.items()
        return typed(translator, path, question.buffers[path], cursor, baselines.get(path))
    found = _expansions(translator, question)
    for path, java in (
        (path, each.java) for path, each in found.items() if each and path in question.buffers
    ):
        if not java.broken:
            baselines[path] = Baseline(path, java.source)
        elif path not in baselines and (
            salvaged := Baseline.salvaged(Document(path, java.source, translator))
        ):
            baselines[path] = salvaged
    return found


def _compiled(translator: Translator, stem: str, text: str) -> list[JavacMessage] | str:
    """javac's messages, or why there can be none. A syntax error is for our own check to tell."""
    try:
        return translator.session.problems(stem, text) if parses(translator, text) else []
    except MacroError as failure:
        return failure.diagnostics[0].message


def _holds(translator: Translator, dependency: Dependency, fingerprint: str) -> bool:
    with suppress(MacroError, OSError):
        return translator.neighbours.fingerprint(dependency) == fingerprint
    return False


def _expansions(translator: Translator, question: Question) -> dict[str, JavaOutput | None]:
    """None for a file that cannot be read, or is no part of its project."""
    wanted: Wanted = question.subject
    found: dict[str, JavaOutput | None] = {}
    deadline = time.monotonic() + _BATCH_SECONDS
    for path in wanted.paths:
        found[path] = None
        with suppress(MacroError):
            if (text := question.buffers.get(path)) is None:
                text = charsets.decode(read_file(Path(path)), translator.options.charset, path, lenient=True)
                package = package_of(text)
                in_place = (root.joinpath(*package) == Path(path).parent for root in wanted.project.roots)
                if wanted.project.is_guessed and not any(in_place):
                    continue
            found[path] = _with_libraries(
                translator, expanded(translator, path, text, wanted.cursors.get(path))
            )
        if time.monotonic() > deadline:
            break
    return found


def _with_libraries(translator: Translator, own: JavaOutput) -> JavaOutput:
    """A build puts the libraries' files that an expansion needs beside it, and so must the shadow folder."""
    left = list(own.needed)
    libraries = {}
    while left:
        if (name := left.pop()) not in libraries and (file := translator.search.find(name)):
            charset = charsets.in_library(file.data, translator.options.charset)
            other = expanded(
                translator, file.path, charsets.decode(file.data, charset, file.path, lenient=True)
            )
            libraries.update({name: other.java.text} | {at: each.text for at, each in other.added.items()})
            own.dependencies.update(other.dependencies)
            content = Dependency("file", name)
            own.dependencies[content] = translator.search.fingerprint(content)
            left += other.needed
    return own._replace(libraries=libraries)
