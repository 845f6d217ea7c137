"""Checks one case against its expected files, or brings them up to date."""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from macrojava.analysis.inputs import package_of, root_of
from macrojava.analysis.snippets import with_added_files
from macrojava.files.dependencies import read_file
from macrojava.pipeline.job import Outcome, translate
from macrojava.pipeline.scan import SourceFile
from macrojava.pipeline.settings import load_settings
from macrojava.text import charsets
from macrojava.text.diagnostics import Diagnostic, MacroError
from macrojava.tools.cases.finding import ERRORS, EXPANDED, STDOUT, expectations, files_under
from macrojava.tools.cases.jvm import Jvm
from macrojava.tools.cases.portable import Portable
from macrojava.tools.cases.suites import Project, Suite, suite_of
from macrojava.tools.diffs import diff
from macrojava.translation.translator import Helper


class Mismatch(NamedTuple):
    message: str
    details: str = ""
    is_diff: bool = False


@dataclass
class Verdict:
    failures: list[Mismatch] = field(default_factory=list)
    updated: list[Path] = field(default_factory=list)


class Checker:
    """Keeps loaded macros and a JVM from one case to the next. Must be closed."""

    def __init__(self, project: Project = load_settings, *, update: bool = False) -> None:
        self._project, self._update = project, update
        self._roots: dict[tuple[Path, Path], _Root] = {}
        self._scratch = tempfile.TemporaryDirectory(prefix="macrojava-", ignore_cleanup_errors=True)
        self._jvm: Jvm | None = None
        self._helper = Helper()

    def close(self) -> None:
        if self._jvm:
            self._jvm.close()
        self._helper.close()
        self._scratch.cleanup()

    def check(self, case: Path) -> Verdict:
        """Raises MacroError for what is not this case's fault, such as its settings or a missing JDK."""
        case, verdict = case.parent.resolve() / case.name, Verdict()
        source = charsets.decode(read_file(case), "UTF-8", str(case), lenient=True)
        root = self._root(root_of(case, source), case.parent)
        outcome = root.translate(SourceFile(case.relative_to(root.path).as_posix(), str(case)))
        diagnostics = outcome.translation.diagnostics
        failed = _has_error(diagnostics)
        endings = expectations(case)
        if not endings:  # a new case, which gets the files that fit what it gives
            expands = not failed and case.suffix == ".java"
            endings = ([ERRORS] if diagnostics or not expands else []) + ([EXPANDED] if expands else [])
        if failed and endings != [ERRORS]:
            verdict.failures.append(Mismatch("it does not expand", _told(diagnostics)))
            return verdict
        if ERRORS in endings:
            self._compare(
                case.with_suffix(ERRORS), root.portable.diagnostics(diagnostics, str(case)), verdict
            )
        elif diagnostics:
            message = f"it gives warnings, and there is no {case.stem}{ERRORS} to expect them"
            verdict.failures.append(Mismatch(message, _told(diagnostics)))
        files = {} if failed or case.suffix != ".java" else root.texts(outcome)
        if EXPANDED in endings:
            added = {name: text for name, text in files.items() if name != outcome.source.name}
            text = with_added_files(files[outcome.source.name], added)
            self._compare(case.with_suffix(EXPANDED), text, verdict)
        if STDOUT in endings:
            self._run(case, ".".join([*package_of(source), case.stem]), root, outcome, verdict)
        return verdict

    def _root(self, path: Path, folder: Path) -> _Root:
        if (path, folder) not in self._roots:
            self._roots[path, folder] = _Root(
                path, suite_of(folder, self._project), self._new_folder(), self._helper
            )
        return self._roots[path, folder]

    def _new_folder(self) -> Path:
        return Path(tempfile.mkdtemp(dir=self._scratch.name))

    def _run(self, case: Path, main: str, root: _Root, outcome: Outcome, verdict: Verdict) -> None:
        from macrojava.files.jdk import find_tool
        from macrojava.tools.javac.jdk import with_release

        self._jvm = self._jvm or Jvm(find_tool("java"), self._new_folder())
        folder, suite, broken = self._new_folder(), root.suite, root.support_errors
        files = root.write(outcome, folder / "src")
        options = ["-encoding", "UTF-8", "-sourcepath", str(root.support), "-implicit:class"]
        options += with_release(suite.javac, suite.settings.release)
        class_path = [Path(each).resolve() for each in suite.settings.classes()]
        run = self._jvm.run(folder, [*options, *map(str, files)], class_path, main, suite.run_seconds)
        shutil.rmtree(folder, ignore_errors=True)
        if not run.failure:
            self._compare(case.with_suffix(STDOUT), root.portable.text(run.stdout), verdict)
            return
        details = run.details.replace(f"{folder / 'src'}{os.sep}", "").replace(f"{root.support}{os.sep}", "")
        details += f"it printed:\n{run.stdout}" if run.stdout else ""
        verdict.failures.append(Mismatch(run.failure, details))
        if broken and run.failure.startswith("javac"):
            verdict.failures.append(
                Mismatch("other sources, which it may need, do not expand", _told(broken))
            )

    def _compare(self, path: Path, actual: str, verdict: Verdict) -> None:
        """Line ends do not count, since version control may change them."""
        actual = actual.replace("\r\n", "\n").encode(errors="backslashreplace").decode()
        expected = None
        if path.is_file():
            expected = charsets.decode(read_file(path), "UTF-8", str(path), lenient=True).replace(
                "\r\n", "\n"
            )
        if actual == expected:
            return
        if self._update:
            path.write_bytes(actual.encode())
            verdict.updated.append(path)
        else:
            lines = [f"--- {path.name}", "+++ actual", *diff(expected or "", actual)]
            verdict.failures.append(Mismatch(f"{path.name} differs", "\n".join(lines), is_diff=True))


class _Root:
    """The source root of some cases, which is searched before the project's."""

    def __init__(self, path: Path, suite: Suite, support: Path, helper: Helper) -> None:
        self.path, self.suite = path, suite
        #: Where javac finds the expansions of the sources that are not cases.
        self.support = support
        self._sources = tuple(dict.fromkeys([path, *suite.settings.sources]))
        self._translator = suite.settings._replace(sources=self._sources).translator(full=True, helper=helper)
        self.portable = Portable(self._translator.search)

    def translate(self, source: SourceFile) -> Outcome:
        return translate(self._translator, source, dump=False)

    def texts(self, outcome: Outcome) -> dict[str, str]:
        """A file's output and the files that it adds, by name."""
        name, charset = outcome.source.name, self.suite.settings.charset
        files = {name: outcome.outputs[name], **outcome.translation.added}
        return {
            name: self.portable.text(charsets.decode(data, charset, name, lenient=True))
            for name, (data, _) in files.items()
        }

    def write(self, outcome: Outcome, folder: Path) -> list[Path]:
        """Writes `texts`, and the libraries' Java files that they need."""
        written, waiting, seen = [], [outcome], set[str]()
        while waiting:
            outcome = waiting.pop()
            if _has_error(outcome.translation.diagnostics):
                raise MacroError(*outcome.translation.diagnostics)
            for name, text in self.texts(outcome).items():
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                (folder / name).write_bytes(charsets.encode(text, "UTF-8"))
                written.append(folder / name)
            for name in sorted(set(outcome.translation.needed) - seen):
                seen.add(name)
                if found := self._translator.search.find(name):
                    waiting.append(self.translate(SourceFile(name, found.path, in_library=True)))
        return written

    @cached_property
    def support_errors(self) -> list[Diagnostic]:
        """Fills `support`. A source that does not expand matters only to a case that uses it."""
        errors: list[Diagnostic] = []
        settings = self.suite.settings._replace(sources=self._sources)
        translator = settings.translator(self._translator.search, helper=self._translator.helper)
        translator.loader = self._translator.loader
        for root in reversed(self._sources):
            for path in files_under(root, ".java"):
                if not expectations(path) and not path.is_relative_to(settings.output.resolve()):
                    source = SourceFile(path.relative_to(root).as_posix(), str(path))
                    try:
                        self.write(translate(translator, source, dump=False), self.support)
                    except MacroError as failure:
                        errors += failure.diagnostics
        # javac would take it to make every case a part of that module.
        (self.support / "module-info.java").unlink(missing_ok=True)
        return errors


def _has_error(diagnostics: Iterable[Diagnostic]) -> bool:
    return any(each.severity == "error" for each in diagnostics)


def _told(diagnostics: Iterable[Diagnostic]) -> str:
    return "\n".join(map(str, dict.fromkeys(diagnostics))).replace(f"{Path.cwd()}{os.sep}", "")
