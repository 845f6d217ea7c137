"""The things that `parse` reads: a Java file, a macro file, or a fragment that should match one rule."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from macrojava.engine.parser import NO_SCANNERS, Parsed
from macrojava.engine.rules import Kind, Scan
from macrojava.java import tokens
from macrojava.macros.authoring.match import new_root
from macrojava.macros.language.definition_scanners import DefinitionScanners
from macrojava.macros.language.language import Language
from macrojava.macros.language.model import MacroFile
from macrojava.macros.language.prelude import read_prelude
from macrojava.text.diagnostics import error
from macrojava.translation.java_file import Unit
from macrojava.trees.origins import Source, text_of, written
from macrojava.trees.parsing import location_in, match_at, syntax_errors, tree_of
from macrojava.trees.tree import Tree

_MACRO_FILE = Kind("macroFile", builtin=True)
_WHOLE_FILE_RULES = ("compilationUnit", "prelude")
_NOT_LINE_END = re.compile(r"[^\r\n]")


class Task(NamedTuple):
    """A rule to match from an offset to the end of a source."""

    language: Language
    rule: str
    source: Source
    start: int = 0
    scanners: Mapping[str, Scan] = NO_SCANNERS


def fragment_task(unit: Unit, language: Language, rule: str) -> Task:
    """A fragment may begin with `require macro` lines, unless its rule is one that takes them itself."""
    source, scanners = unit.source, DefinitionScanners().scanners
    ends = [end for require, _, end in unit.prelude.requires if require.kind == "macro"]
    starts = [0, _after_spacing(language, source, 0)]
    starts += [_after_spacing(language, source, ends[-1])] if ends else []
    tasks = [Task(language, rule, source, start, scanners) for start in dict.fromkeys(starts)]
    return next((each for each in tasks if _whole(each)), tasks[0 if rule in _WHOLE_FILE_RULES else -1])


def fragment_tree(task: Task) -> Tree:
    if parsed := _whole(task):
        return tree_of(parsed, task.source)
    raise syntax_errors(task.language.parser, task.rule, task.source, task.start, task.scanners)


def _whole(task: Task) -> Parsed | None:
    """A rule that takes no spacing may still be followed by the line break that ends the input."""
    parsed = match_at(task.language.parser, task.rule, task.source, task.start, task.scanners)
    return parsed if parsed and not task.source.text[parsed.node[2] :].strip(tokens.WHITESPACE) else None


def _after_spacing(language: Language, source: Source, at: int) -> int:
    spacing = match_at(language.parser, "spacing", source, at)
    return spacing.node[2] if spacing else at


def active_text(unit: Unit, tree: Tree) -> str | None:
    """For a file that a macro such as `#if` takes as mere text: what it keeps, with spaces for the rest."""
    if tree.kind.action not in unit.language.file_macros or new_root(tree).has("prelude"):
        return None
    file = unit.text
    kept, at = [], 0
    for piece in unit.expanded(tree).pieces(trimmed=False):
        origin, start, end = piece
        if origin.file is file and start >= at:
            kept += [_NOT_LINE_END.sub(" ", file.raw_slice(at, start)), file.raw_slice(start, end)]
            at = end
        elif text_of([piece]).strip():
            return None
    text = "".join([*kept, _NOT_LINE_END.sub(" ", file.raw_slice(at, len(file.text)))])
    return None if text == file.raw else text


def macro_file_tree(file: MacroFile, unit: Unit) -> Tree:
    """Of a file that has loaded. Loading keeps no tree, so this reads the definitions again."""
    source = Source([written(file.text)])
    definers = [each for each in file.macros.values() if each.parent == "macroDefinition"]
    language = unit.loader.environment.languages.of([*file.required, *definers], file.required_files)
    nodes = [read_prelude(source, language, lambda _: language).parsed.node]
    scanners, at = DefinitionScanners().scanners, nodes[0][2]
    while source.text[at:] not in ("", "\x1a"):
        definition = match_at(language.parser, "macroDefinition", source, at, scanners)
        if not (parsed := definition or match_at(language.parser, "semi", source, at)):
            raise error(
                "this definition does not parse with the whole file's macros", location_in(source, at, at)
            )
        nodes += [definition.node] if definition else []
        at = parsed.node[2]
    return Tree((_MACRO_FILE, 0, at, nodes), source, pending=False)
