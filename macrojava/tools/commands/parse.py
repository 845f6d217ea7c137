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

from macrojava.analysis.fragments import FullParse
from macrojava.analysis.inputs import (
    STANDARD_INPUT,
    Translators,
    check_macro_names,
    file_and_line,
    read_text,
    require_existing,
)
from macrojava.analysis.tree_text import as_json, outline
from macrojava.pipeline.settings import Settings, usage_error
from macrojava.text.diagnostics import Diagnostic, MacroError, render, to_json
from macrojava.text.limits import few_collections
from macrojava.tools.cases.finding import SOURCE_ENDINGS, files_under
from macrojava.tools.console import Console
from macrojava.tools.diffs import printable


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
        with few_collections():
            parse = FullParse(translators, path, text, arguments.rule, arguments.context)
            status |= _show(parse, line, arguments, console, named=len(inputs) > 1)
            del parse
    return status


def _show(parse: FullParse, line: int | None, arguments: Namespace, console: Console, *, named: bool) -> int:
    with console.macros_running():
        diagnostics = parse.read()
    if arguments.trace:
        _print_trace(parse, line, arguments.only, console)
    elif parse.root and not arguments.quiet:
        _print_tree(parse, console, named=named)
    sys.stdout.flush()
    return console.report(diagnostics)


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


def _print_tree(parse: FullParse, console: Console, *, named: bool) -> None:
    assert parse.root is not None
    if console.format == "json":
        sys.stdout.write(f'{{"path": {json.dumps(parse.file.path)}, "tree": ')
        sys.stdout.writelines(as_json(parse.root, parse.file))
        sys.stdout.write("}\n")
    else:
        if named:
            sys.stdout.write(printable(f"{parse.file.path}:\n"))
        sys.stdout.writelines(f"{printable(line)}\n" for line in outline(parse.root, parse.file))


def _print_trace(parse: FullParse, line: int | None, only: list[str] | None, console: Console) -> None:
    from macrojava.analysis.verdicts import narrowed, trace

    if (task := parse.task) is None:
        return
    active = task.language.macros
    check_macro_names(only or (), active)
    macros = [each for each in active if each.parent or each.operator or each.key == task.rule]
    macros = [each for each in active if each.name in only or each.key in only] if only else macros
    task = task if line is None else narrowed(task, parse.file, line)
    findings = trace(task, macros, parse.root) if macros else []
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
