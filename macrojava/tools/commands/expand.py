"""Prints the expansion of one file, or shows it call by call. Nothing is written.

macrojava expand src/Main.java            the whole file
macrojava expand src/Main.java:12         what the call on line 12 comes to
macrojava expand src/Main.java --step     each call in turn, as a diff
macrojava expand src/pkg/Unless.javam     the Python that a macro file compiles to
"""

from __future__ import annotations

import json
import sys
from argparse import ArgumentParser, Namespace

from macrojava.analysis.inputs import Translators, check_macro_names, file_and_line, read_text
from macrojava.analysis.snippets import with_added_files
from macrojava.analysis.stepping import Change, Layout, Recording
from macrojava.pipeline.settings import Settings, usage_error
from macrojava.text import charsets
from macrojava.text.diagnostics import Note, error
from macrojava.tools.console import Console
from macrojava.tools.diffs import diff, painted, printable

_LINES_LISTED = 10


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE[:LINE]", help="a .java or .javam file, or - for standard input")
    parser.add_argument("--step", action="store_true", help="show one call at a time, as a diff")
    parser.add_argument(
        "--only", action="append", metavar="MACRO", help="as --step, hiding other macros' calls; repeatable"
    )


def run(arguments: Namespace, settings: Settings, console: Console) -> int:
    name, line = file_and_line(arguments.file)
    path, text = read_text(name, settings)
    stepwise, translators = arguments.step or arguments.only, Translators(settings)
    if path.endswith(".javam"):
        if stepwise or line is not None:
            raise usage_error("a macro file has no steps or lines to show; name a .java file that uses it")
        with console.macros_running():
            python, warnings = translators.python_of(path, text)
        _write(python, settings)
        return console.report(warnings)
    with console.macros_running():
        recording = translators.document(path, text).recording
    if recording.failed and not (stepwise and recording.changes):
        return console.report(recording.diagnostics)
    calls = None if line is None else recording.at_line(line)
    if line is not None and not calls and not recording.failed:
        raise error(f"there is no macro call on line {line} of {path}", None, _lines_with_calls(recording))
    if stepwise:
        _show_steps(_chosen(recording, calls, arguments.only), recording, console)
    elif calls:
        layout: Layout = arguments.layout or "pretty"
        _write("\n".join(_outcome(recording, each, layout) for each in calls), settings)
    else:
        whole = recording.text(settings.layout) if recording.expansion else text
        _write(with_added_files(whole, recording.added_files()), settings)
    return console.report(recording.diagnostics)


def _write(text: str, settings: Settings) -> None:
    """A file or a pipe gets the bytes that a build would write."""
    sys.stdout.flush()
    if sys.stdout.isatty():
        sys.stdout.write(printable(text.replace("\r\n", "\n")))
    else:
        sys.stdout.buffer.write(charsets.encode(text, settings.charset))
    sys.stdout.flush()


def _lines_with_calls(recording: Recording) -> Note:
    lines = [str(each) for each in sorted({change.location.line for change in recording.changes})]
    listed = ", ".join(lines[:_LINES_LISTED]) + (", ..." if len(lines) > _LINES_LISTED else "")
    return Note(f"the lines with calls are {listed}" if lines else "the file has no macro calls")


def _outcome(recording: Recording, call: Change, layout: Layout) -> str:
    stretches = recording.outcome(call, layout) or ["// (nothing)"]
    head = f"// {call.macro.name}, at line {call.location.line}, column {call.location.column}\n"
    return with_added_files(head + "\n// ...\n".join(stretches) + "\n", recording.added_files(call))


def _chosen(recording: Recording, calls: list[Change] | None, only: list[str] | None) -> list[Change]:
    changes = recording.changes
    if calls is not None:
        changes = sorted({each for call in calls for each in recording.within(call)}, key=lambda c: c.number)
    macros = [*recording.unit.language.macros, *(each.macro for each in recording.changes)]
    if not recording.failed:
        check_macro_names(only or (), macros)
    return [each for each in changes if not only or each.macro.name in only or each.macro.key in only]


def _show_steps(changes: list[Change], recording: Recording, console: Console) -> None:
    colour = console.colour and sys.stdout.isatty()
    for change in changes:
        maker = recording.maker_of(change)
        if console.format == "json":
            print(json.dumps(_as_json(change, maker.number if maker else None)))
            continue
        made = f", from step {maker.number}" if maker else ""
        head = printable(f"step {change.number}: {change.macro.name} at {change.location}{made}")
        before, after = change.in_context
        lines = diff(before + "\n", after + ("\n" if after else ""))[1:]
        lines = ["..." if each.startswith("@@") else f"{each[0]} {each[1:]}".rstrip() for each in lines]
        lines = lines if before != after else ["  (the text stays as it is)"]
        lines[:0] = [f"asked {question}: {answer}" for question, answer in change.asked]
        for where, text in change.additions:
            lines += [f"added {where}:", *(f"+ {each}".rstrip() for each in text.split("\n"))]
        print(
            f"\x1b[1m{head}\x1b[0m" if colour else head,
            *(painted(each, colour) for each in lines),
            "",
            sep="\n",
        )
    if not changes and not recording.failed:
        console.say("no calls to show")
    sys.stdout.flush()


def _as_json(change: Change, maker: int | None) -> dict[str, object]:
    path, line, column, *_ = change.location
    return {
        "step": change.number,
        "macro": change.macro.key,
        "path": path,
        "line": line,
        "column": column,
        "from_step": maker,
        "before": change.before,
        "after": change.after,
        "asked": [{"question": question, "answer": answer} for question, answer in change.asked],
        "added": [{"where": where, "text": text} for where, text in change.additions],
    }
