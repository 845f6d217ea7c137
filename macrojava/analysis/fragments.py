"""What the `parse` command reads: a Java file, a macro file, or a fragment that should match one rule."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from macrojava.analysis.calls import ParsedFile
from macrojava.analysis.catalogue import Catalogue
from macrojava.analysis.inputs import Translators
from macrojava.engine.parser import NO_SCANNERS, Parsed
from macrojava.engine.rules import Kind, Scan
from macrojava.java import tokens
from macrojava.macros.language.definition_scanners import DefinitionScanners
from macrojava.macros.language.language import Language
from macrojava.macros.language.model import MacroFile
from macrojava.macros.language.prelude import read_prelude
from macrojava.pipeline.settings import UsageError
from macrojava.text.diagnostics import Diagnostic, MacroError, error
from macrojava.text.files import TextFile
from macrojava.translation.error_hints import with_hints
from macrojava.translation.java_file import Unit
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Source, written
from macrojava.trees.parsing import location_in, match_at, syntax_errors, tree_of
from macrojava.trees.tree import Tree

_MACRO_FILE = Kind("macroFile", builtin=True)
_WHOLE_FILE_RULES = ("compilationUnit", "prelude")


class Task(NamedTuple):
    """A rule to match from an offset to the end of a source."""

    language: Language
    rule: str
    source: Source
    start: int = 0
    scanners: Mapping[str, Scan] = NO_SCANNERS


class FullParse:
    """`context` names a file whose macros are active too."""

    def __init__(
        self, translators: Translators, path: str, text: str, rule: str | None, context: str | None
    ) -> None:
        self._translators, self._rule, self._context = translators, rule, context
        self._translator = translators.of_file(context) if context else translators.of(path, text)
        self.unit = self._translator.unit(path, text)
        self.file: TextFile = self.unit.text
        #: What was tried, if reading got so far, and what came of it.
        self.task: Task | None = None
        self.root: Cursor | None = None

    def read(self) -> list[Diagnostic]:
        errors = []
        try:
            self._read(self._rule, self._context)
        except UsageError:
            raise
        except MacroError as failure:
            errors = with_hints(failure, self.unit)
        return [*self.unit.uses.warnings, *errors]

    def _read(self, rule: str | None, context: str | None) -> None:
        unit, path = self.unit, self.file.path
        if path.endswith(".javam") and not rule:
            file = self._translators.macro_file(path, self.file.raw, unit.uses)
            self.root, self.file = Cursor(_macro_file_tree(file, unit)), file.text
            return
        language = unit.prelude.language
        if context:
            language = _joined(unit, self._translators.language_in(context, unit.uses), language)
        if rule or context:
            language, key = Catalogue(unit.loader, language).with_rule(rule or "compilationUnit")
            self.task = _fragment_task(unit, language, key)
            self.root = Cursor(_fragment_tree(self.task))
        else:
            self.task = Task(language, "compilationUnit", unit.source)
            parsed = ParsedFile(unit, unit.parse())
            self.root = parsed.root
            if (text := parsed.active_text()) is not None:
                self.unit, self.root = self._translator.unit(path, text), None
                self.file = self.unit.text
                self._read(None, None)


def _joined(unit: Unit, one: Language, other: Language) -> Language:
    languages = unit.loader.environment.languages
    return languages.of([*one.macros, *other.macros], [*one.restricting, *other.restricting])


def _fragment_task(unit: Unit, language: Language, rule: str) -> Task:
    """A fragment may begin with `require macro` lines, unless its rule is one that takes them itself."""
    source, scanners = unit.source, DefinitionScanners().scanners
    ends = [end for require, _, end in unit.prelude.requires if require.kind == "macro"]
    starts = [0, _after_spacing(language, source, 0)]
    starts += [_after_spacing(language, source, ends[-1])] if ends else []
    tasks = [Task(language, rule, source, start, scanners) for start in dict.fromkeys(starts)]
    return next((each for each in tasks if _whole(each)), tasks[0 if rule in _WHOLE_FILE_RULES else -1])


def _fragment_tree(task: Task) -> Tree:
    if parsed := _whole(task):
        return tree_of(parsed, task.source)
    raise syntax_errors(task.language.parser, task.rule, task.source, task.start, task.scanners)


def _whole(task: Task) -> Parsed | None:
    """A rule that takes no spacing may still be followed by the line break that ends the input."""
    parsed = match_at(task.language.parser, task.rule, task.source, task.start, task.scanners)
    return parsed if parsed and not task.source.text[parsed.end :].strip(tokens.WHITESPACE) else None


def _after_spacing(language: Language, source: Source, at: int) -> int:
    spacing = match_at(language.parser, "spacing", source, at)
    return spacing.end if spacing else at


def _macro_file_tree(file: MacroFile, unit: Unit) -> Tree:
    """Of a file that has loaded. Loading keeps no tree, so this reads the definitions again."""
    source = Source([written(file.text)])
    definers = [each for each in file.macros.values() if each.parent == "macroDefinition"]
    language = unit.loader.environment.languages.of([*file.required, *definers], file.required_files)
    prelude = read_prelude(source, language, lambda _: language).parsed
    nodes, scanners, at = [prelude.node], DefinitionScanners().scanners, prelude.end
    while source.text[at:] not in ("", "\x1a"):
        definition = match_at(language.parser, "macroDefinition", source, at, scanners)
        if not (parsed := definition or match_at(language.parser, "semi", source, at)):
            raise error(
                "this definition does not parse with the whole file's macros", location_in(source, at, at)
            )
        nodes += [definition.node] if definition else []
        at = parsed.end
    return Tree((_MACRO_FILE, 0, at, nodes), source, pending=False)
