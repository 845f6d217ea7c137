"""The projects around a file: its own, those that it uses, and those that a rename in it may reach."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from macrojava.pipeline.settings import CONFIG_NAME, Settings
from macrojava.text.diagnostics import MacroError
from macrojava.tools.build_tools.maven import Module
from macrojava.tools.lsp.java.questions import JavaProject
from macrojava.tools.lsp.messages import Question
from macrojava.tools.lsp.projects import Projects, guessed_roots, name_in
from macrojava.tools.options import maven_module

#: A file that need not exist, to ask for the settings of its folder.
_ANY_FILE = "_.java"


def projects_around(projects: Projects, question: Question) -> list[JavaProject]:
    def settings_in(root: Path) -> Settings:
        path = str(root / _ANY_FILE)
        return projects.settings_for(question._replace(path=path, buffers={path: ""}))

    own = projects.settings_for(question)
    if name_in(Path(question.path), list(own.sources)) is None:  # it is a library's
        own = own._replace(sources=(guessed_roots(Path(question.path), question.buffers[question.path])[0],))
    module = maven_module(question.arguments, Path(question.path))
    outputs = dict(_maven_roots(module)) if module else {}
    tests = own.sources[0].parent.parent / "test/java" if own.sources[0].match("src/main/java") else None
    found = {own.sources[0]: own}
    for root in dict.fromkeys([*own.sources[1:], *outputs, *([tests] if tests else [])]):
        with suppress(MacroError):  # its files report that when they are opened
            if root.is_dir() and root in (settings := settings_in(root)).sources:
                found.setdefault(settings.sources[0], settings)
    return [_project(each, found, outputs, projects, question) for each in found.values()]


def _maven_roots(module: Module) -> Iterator[tuple[Path, Path]]:
    """The source roots of every module of the build, each with the folder of its classes."""
    for each in [module, *map(Module, module.pom.modules().values())]:
        with suppress(MacroError):
            yield from ((root.resolve(), classes.resolve()) for root, classes in each.roots())


def _project(
    settings: Settings,
    known: dict[Path, Settings],
    outputs: dict[Path, Path],
    projects: Projects,
    question: Question,
) -> JavaProject:
    """Where the sources of some classes are at hand, they take the place of those classes."""
    others = {root: first for first, each in known.items() if each is not settings for root in each.sources}
    others.update({first: first for first, each in known.items() if each is not settings})
    roots = (settings.sources[0], *(each for each in settings.sources[1:] if each not in others))
    classes = [str(Path(each).resolve()) for each in settings.classes()]
    built = [root for root, folder in outputs.items() if str(folder) in classes]
    used = (*settings.sources, *settings.libraries, *built)
    uses = dict.fromkeys(others[each] for each in used if each in others and each not in roots)
    classes = [each for each in classes if Path(each) not in outputs.values()]
    module = maven_module(question.arguments, roots[0] / _ANY_FILE)
    configs = [folder / CONFIG_NAME for folder in (roots[0], *roots[0].parents)]
    folders = [each.parent for each in settings.class_path if each.name == "*"]
    watched = [
        *configs,
        settings.config,
        question.arguments.project,
        *(module.files() if module else ()),
        *folders,
    ]
    return JavaProject(
        settings,
        roots,
        roots[0] not in projects.stated_for(question._replace(path=str(roots[0] / _ANY_FILE))).sources,
        tuple(uses),
        tuple(classes),
        (*(str(each) for each in watched if each), *classes),
    )
