"""Finds the project of an open file, and keeps its macros loaded from one question to the next."""

from __future__ import annotations

from argparse import Namespace
from pathlib import Path

from macrojava.analysis.announcing import announce_activity
from macrojava.analysis.inputs import root_of
from macrojava.pipeline.settings import Settings, config_in
from macrojava.text import charsets
from macrojava.tools.lsp.activity import Board
from macrojava.tools.lsp.messages import Question
from macrojava.tools.options import maven_module, settings_from
from macrojava.translation.translator import Helper, Translator

_PROJECTS_KEPT = 16


class Projects:
    def __init__(self, board: Board) -> None:
        self._board, self._folder = board, Path.cwd()
        self._helper = Helper()
        self._loaded: dict[str, tuple[Translator, int]] = {}

    def config_for(self, question: Question) -> Path | None:
        found = (config_in(folder) for folder in Path(question.path).parents)
        given: Path | None = question.arguments.config
        return self._folder / given if given else next(filter(None, found), None)

    def settings_for(self, question: Question) -> Settings:
        """Its Maven module's or the nearest macrojava.toml's, under the flags. It always lies in a root."""
        settings, path = self.stated_for(question), Path(question.path)
        if name_in(path, [*settings.sources, *settings.libraries]) is not None:
            return settings
        roots = [*guessed_roots(path, question.buffers[question.path]), *settings.sources]
        return settings._replace(sources=tuple(dict.fromkeys(roots)))

    def stated_for(self, question: Question) -> Settings:
        """With no root but those that some setting names."""
        path, arguments = Path(question.path), question.arguments
        is_described = arguments.project or maven_module(arguments, path)
        config = arguments.config if is_described else self.config_for(question)
        settings = settings_from(Namespace(**{**vars(arguments), "config": config}), path)
        stated = settings.sources if is_described or settings.config or arguments.sources else ()
        roots = [(self._folder / each).resolve() for each in stated]
        libraries = [(self._folder / each).resolve() for each in settings.libraries]
        class_path = tuple(self._folder / each for each in settings.class_path)
        return settings._replace(
            sources=tuple(dict.fromkeys(roots)), libraries=tuple(libraries), class_path=class_path
        )

    def translator_for(self, settings: Settings, question: Question) -> Translator:
        key = repr(settings)
        translator, revision = self._loaded.pop(key, (None, -1))
        if translator is None or revision != question.revision:
            overlay = {Path(at).resolve(): encoded(text, settings) for at, text in question.buffers.items()}
            search = settings.search_path(overlay)
            translator = (
                translator.refreshed(search)
                if translator
                else settings.translator(search, full=True, helper=self._helper)
            )
            announce_activity(translator, self._board.write)
        self._loaded[key] = (translator, question.revision)
        if len(self._loaded) > _PROJECTS_KEPT:
            del self._loaded[next(iter(self._loaded))]
        return translator


def encoded(text: str, settings: Settings) -> bytes:
    """A buffer as a file. A byte-order mark overrides a charset that may lack its characters."""
    marked = charsets.codec_for(settings.charset) != "utf-8" and not text.startswith("\ufeff")
    return (("\ufeff" if marked else "") + text).encode("utf-8", "replace")


def name_in(path: Path, roots: list[Path]) -> str | None:
    """As the search path knows a file, such as `a/F.javam`. The file may be a link, or lie below one."""
    for spelling in (path.resolve(), path.parent.resolve() / path.name, path):
        if holders := [root for root in roots if spelling.is_relative_to(root)]:
            return spelling.relative_to(max(holders, key=lambda root: len(root.parts))).as_posix()
    return None


def guessed_roots(path: Path, text: str) -> list[Path]:
    """By the package, else the `src` or `src/*/java` around the file. Maven's tests see its main sources."""
    root = root_of(path, text.lstrip("\ufeff")).resolve()
    if root == path.parent.resolve():
        root = next((at for at in (root, *root.parents) if at.name == "src" or _is_maven(at)), root)
    return [root, root.parent.parent / "main/java"] if _is_maven(root) else [root]


def _is_maven(root: Path) -> bool:
    return root.name == "java" and root.parent.parent.name == "src"
