"""What a build read, as files: for Make and Ninja, and for the watcher."""

from __future__ import annotations

import glob
import os
import re
from collections.abc import Iterable
from pathlib import Path

from macrojava.files.dependencies import Dependency
from macrojava.files.jars import Jar
from macrojava.files.jdk import platform_files
from macrojava.files.search import SearchPath
from macrojava.pipeline.disk import write_named
from macrojava.pipeline.report import Report
from macrojava.pipeline.scan import SUFFIXES
from macrojava.pipeline.settings import Settings, usage_error
from macrojava.text.diagnostics import Location, MacroError, Note, error

#: What Make takes for an assignment, a recipe, an order, a member of an archive, and so on.
#: No escape for these is understood by both Make and Ninja.
_MISREAD = {
    r"[\r\n]": "with a line break",
    r"[\t\v\f]": "with a tab or a control character",
    r"[=;|]": "with `{}`",
    r"\(.*\)$|[\\& ]$": "that ends in `{}`",
    r"^~": "that starts with `~`",
}


def files_behind(question: Dependency, search: SearchPath) -> list[str]:
    """The existing files and folders of which one must change for the answer to change.

    A file that is not there yet, or that would shadow the one found, is stood for by its folder.
    """
    kind, name = question
    if kind == "read":
        return [_nearest(Path(name))]
    if kind == "platform":
        files = [Path(each) for each in platform_files(search.classes)]
        return list(dict.fromkeys(_nearest(at) for each in files for at in _with_folder(each)))
    found = []
    for place in search.places():
        found.append(str(place.path) if isinstance(place, Jar) else _nearest(place.path / name))
        if kind != "package" and place.has(name):
            break
    return found


def _with_folder(file: Path) -> list[Path]:
    """A new class file shows only in its folder."""
    return [file, file.parent] if file.suffix == ".class" else [file]


def _nearest(path: Path) -> str:
    return str(next((each for each in (path, *path.parents) if os.path.exists(each)), path))


def write_depfile(path: Path, target: str | None, report: Report, settings: Settings, *, whole: bool) -> None:
    """A rule for each source's output, or one rule for `target`, which a new source also puts out of date."""
    # These change with whatever the build system makes, so a rule that named them would never be up to date.
    busy = {str(each) for here in (Path.cwd(), settings.output.resolve()) for each in (here, *here.parents)}
    behind = {
        question: [
            each for each in files_behind(question, report.search) if os.path.realpath(each) not in busy
        ]
        for question, _ in report.fingerprints
    }
    for question in {each for entry in report.entries.values() for each, _ in entry.dependencies} - set(
        behind
    ):
        behind[question] = [file for each in report.behind([question]) for file in behind[each]]
    config = [str(settings.config)] if settings.config else []

    def inputs(name: str) -> list[str]:
        names, files = [name], set(config)
        for each in names:  # grows by the library files that are needed
            entry = report.entries[each]
            names += [other for other in entry.needed if other in report.entries and other not in names]
            files.update(file for question, _ in entry.dependencies for file in behind[question])
        return [report.entries[name].path, *sorted(files - {report.entries[name].path})]

    lists = {name: inputs(name) for name in report.entries if name in report.scan.sources}
    if target is None:
        rules = {
            str(settings.output / name): files for name, files in lists.items() if name.endswith(".java")
        }
    else:
        everything = {file for files in lists.values() for file in files}
        rules = {target: sorted(everything.union(config, report.scan.folders if whole else ()))}
    prerequisites = sorted({file for files in rules.values() for file in files})
    if path.name.endswith(SUFFIXES) or os.path.realpath(path) in map(os.path.realpath, {*prerequisites}):
        raise usage_error(f"the depfile `{path}` would overwrite an input of the build")
    lines = [" \\\n  ".join([f"{_target(name)}:", *map(_escape, files)]) for name, files in rules.items()]
    # With an empty rule of its own, a file that has been deleted makes Make build again rather than stop.
    lines += [f"{_escape(file)}:" for file in prerequisites]
    _write(path, lines)


def _escape(path: str) -> str:
    """As GCC does, which is what both Make and Ninja read."""
    spelt = path.replace(os.sep, "/")
    for pattern, what in _MISREAD.items():
        if found := re.search(pattern, spelt):
            raise _refusal(path, what.format(found[0]))
    if "[" in spelt and glob.glob(spelt):
        raise _refusal(path, "that is also a pattern for other files")
    return re.sub(r"(\\*)([ #:])", r"\1\1\\\2", spelt).replace("$", "$$")


def _target(path: str) -> str:
    if "%" in path:
        raise _refusal(path, "with `%` as a target")
    return _escape(path)


def _refusal(path: str, what: str) -> MacroError:
    advice = Note("Make would misread it; rename the file or folder")
    return error(f"a depfile cannot hold a name {what}", Location(path), advice)


def _write(path: Path, lines: Iterable[str]) -> None:
    data = os.fsencode("".join(f"{line}\n" for line in lines))
    try:
        write_named(path, data)
    except OSError as failure:
        raise error(f"cannot write the depfile: {failure.strerror}", Location(str(path))) from None
