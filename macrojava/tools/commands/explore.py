"""Writes a web page that shows one file beside its expansion, with its calls and its match tree.

  macrojava explore src/Main.java                 writes Main.html
  macrojava explore src/Main.java -o page.html    here -o names the page, or a folder for it

The page is one file, and needs no network.
"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from macrojava.analysis.inputs import STANDARD_INPUT, Translators, read_text
from macrojava.pipeline.settings import Settings, usage_error
from macrojava.text.diagnostics import Note
from macrojava.tools.console import Console, counted
from macrojava.tools.explorer.contents import contents
from macrojava.tools.explorer.page import OPENING, page


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a .java file, or - for standard input")


def run(arguments: Namespace, settings: Settings, console: Console) -> int:
    if arguments.file.endswith(".javam"):
        raise usage_error("a macro file has no expansion to explore; name a .java file that uses it")
    path, text = read_text(arguments.file, settings)
    target = _target(arguments.output, "stdin" if arguments.file == STANDARD_INPUT else Path(path).stem)
    document = Translators(settings).document(path, text)
    with console.macros_running():
        if errors := document.readings[0].errors:
            return console.report(errors)
        shown, recording = contents(document, arguments.layout or "pretty"), document.recording
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_bytes(page(Path(path).name, shown).encode(errors="replace"))
    status = console.report(recording.diagnostics)
    console.say(f"Wrote {target}, with {counted(len(recording.changes), 'macro call')}")
    return status


def _target(output: str | None, stem: str) -> Path:
    given = Path(output or "")
    target = given if given.suffix.lower() in (".html", ".htm") else given / f"{stem}.html"
    if target.is_file() and target.stat().st_size:
        with target.open("rb") as existing:
            if existing.read(len(OPENING)) != OPENING.encode():
                other = Note("name another page with -o")
                raise usage_error(f"`{target}` exists, and macrojava did not write it", None, other)
    return target
