"""Parses files in full, with the macros that they require, and prints their trees. Calls stay unexpanded.

macrojava parse src/Main.java                        a tree
macrojava parse --quiet src                          only the errors, of a whole folder
macrojava parse --rule expression --text 'a + b'     a fragment
macrojava parse --trace src/Main.java:12             why a macro does or does not match on line 12
"""

from __future__ import annotations

import json
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from macrojava.macros.language.language import Language
from macrojava.pipeline.settings import Settings, UsageError, usage_error
from macrojava.text.diagnostics import Diagnostic, MacroError, render, to_json
from macrojava.text.files import TextFile
from macrojava.tools.cases.finding import SOURCE_ENDINGS, files_under
from macrojava.tools.catalogue import Catalogue
from macrojava.tools.console import Console
from macrojava.tools.diffs import printable
from macrojava.tools.inputs import (
    STANDARD_INPUT,
    Translators,
    check_macro_names,
    file_and_line,
    read_text,
    require_existing,
)
from macrojava.tools.reading import Task, active_text, fragment_task, fragment_tree, macro_file_tree
from macrojava.tools.tree_text import as_json, outline
from macrojava.translation.error_hints import with_hints
from macrojava.translation.java_file import Unit
from macrojava.trees.tree import Tree


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="*", metavar="FILE", help=".java and .javam files, folders, or - for standard input")
    add("-q", "--quiet", action="store_true", help="print errors only")
    add("--rule", metavar="RULE", help="match this rule or macro, not a whole file")
    add("--text", metavar="TEXT", help="parse this in place of a file")
    add("--in", dest="context", metavar="FILE", help="with the macros that are active in this file")
    add("--trace", action="store_true", help="in place of the tree, tell what became of each macro")
    add("--only", action="append", metavar="MACRO", help="as --trace, for this macro alone; repeatable")


def run(arguments: Namespace, settings: Settings, console: Console) -> int:
    arguments.trace |= bool(arguments.only)
    inputs, translators, status = _inputs(arguments), Translators(settings), 0
    for name, line in inputs:
        try:
            path, text = read_text(name, settings) if arguments.text is None else (name, arguments.text)
        except MacroError as failure:
            status |= console.report(failure.diagnostics)
            continue
        parse = _Parse(arguments, translators, path, text)
        with console.macros_running():
            diagnostics = parse.read()
        if arguments.trace:
            _print_trace(parse, line, arguments.only, console)
        elif parse.tree and not arguments.quiet:
            _print_tree(parse, console, named=len(inputs) > 1)
        sys.stdout.flush()
        status |= console.report(diagnostics)
    return status


def _inputs(arguments: Namespace) -> list[tuple[str, int | None]]:
    """Each with the line to trace, if one is given."""
    if arguments.text is not None:
        if arguments.files:
            raise usage_error("give either files or --text; --in FILE takes only a file's macros")
        return [("<text>", None)]
    if not arguments.files and (sys.stdin is None or sys.stdin.isatty()):
        raise usage_error("name a file or a folder, give --text, or write - to read standard input")
    inputs: list[tuple[str, int | None]] = []
    for name, line in map(file_and_line, arguments.files or [STANDARD_INPUT]):
        if line is not None and not arguments.trace:
            raise usage_error("FILE:LINE is for --trace")
        if arguments.trace and name.endswith(".javam"):
            raise usage_error(
                "a macro file cannot be traced; trace a call, as in --in FILE --rule R --text T"
            )
        if name == STANDARD_INPUT or not require_existing(name).is_dir():
            inputs.append((name, line))
        elif found := list(files_under(Path(name), *SOURCE_ENDINGS)):
            inputs += [(str(each), None) for each in found]
        else:
            raise usage_error(f"there is no .java or .javam file in `{name}`")
    return inputs


class _Parse:
    def __init__(self, arguments: Namespace, translators: Translators, path: str, text: str) -> None:
        self._arguments, self._translators = arguments, translators
        self._translator = (
            translators.of_file(arguments.context) if arguments.context else translators.of(path, text)
        )
        self.unit = self._translator.unit(path, text)
        self.file: TextFile = self.unit.text
        #: What was tried, if reading got so far, and what came of it.
        self.task: Task | None = None
        self.tree: Tree | None = None

    def read(self) -> list[Diagnostic]:
        errors = []
        try:
            self._read(self._arguments.rule, self._arguments.context)
        except UsageError:
            raise
        except MacroError as failure:
            errors = with_hints(failure, self.unit)
        return [*self.unit.uses.warnings, *errors]

    def _read(self, rule: str | None, context: str | None) -> None:
        unit, path = self.unit, self.file.path
        if path.endswith(".javam") and not rule:
            file = self._translators.macro_file(path, self.file.raw, unit.uses)
            self.tree, self.file = macro_file_tree(file, unit), file.text
            return
        language = unit.prelude.language
        if context:
            language = _joined(unit, self._translators.language_in(context, unit.uses), language)
        if rule or context:
            language, key = Catalogue(unit.loader, language).with_rule(rule or "compilationUnit")
            self.task = fragment_task(unit, language, key)
            self.tree = fragment_tree(self.task)
        else:
            self.task = Task(language, "compilationUnit", unit.source)
            self.tree = unit.parse()
            if (text := active_text(unit, self.tree)) is not None:
                self.unit, self.tree = self._translator.unit(path, text), None
                self.file = self.unit.text
                self._read(None, None)


def _joined(unit: Unit, one: Language, other: Language) -> Language:
    languages = unit.loader.environment.languages
    return languages.of([*one.macros, *other.macros], [*one.restricting, *other.restricting])


def _print_tree(parse: _Parse, console: Console, *, named: bool) -> None:
    assert parse.tree is not None
    if console.format == "json":
        sys.stdout.write(f'{{"path": {json.dumps(parse.file.path)}, "tree": ')
        sys.stdout.writelines(as_json(parse.tree, parse.file))
        sys.stdout.write("}\n")
    else:
        if named:
            sys.stdout.write(printable(f"{parse.file.path}:\n"))
        sys.stdout.writelines(f"{line}\n" for line in outline(parse.tree, parse.file))


def _print_trace(parse: _Parse, line: int | None, only: list[str] | None, console: Console) -> None:
    from macrojava.tools.tracing import narrowed, trace

    if (task := parse.task) is None:
        return
    active = task.language.macros
    check_macro_names(only or (), active)
    macros = [each for each in active if each.parent or each.operator or each.key == task.rule]
    macros = [each for each in active if each.name in only or each.key in only] if only else macros
    task = task if line is None else narrowed(task, parse.file, line)
    findings = trace(task, macros, parse.tree) if macros else []
    findings = [each for each in findings if line in (None, parse.file.position(each.start)[0])]
    for finding in findings:
        first, *others = finding.notes
        if console.format == "json":
            told = to_json(Diagnostic(first.message, first.location, tuple(others)))
            del told["severity"]
            print(json.dumps({"macro": finding.macro.key, "verdict": finding.verdict, **told}))
        else:
            colour = console.colour and sys.stdout.isatty()
            print(render(Diagnostic("", None, finding.notes), colour).partition("\n")[2], end="\n\n")
    if not findings:
        place = parse.file.path if line is None else f"{parse.file.path}:{line}"
        why = "the parse met nothing like a call of an active macro" if macros else "no macro is active"
        console.say(printable(f"{place}: {why}"))
