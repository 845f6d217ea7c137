"""One Java file, from its text to the pieces of its expansion."""

from __future__ import annotations

import re
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from typing import NamedTuple

from macrojava.engine.actions import Actions
from macrojava.engine.parser import Parsed
from macrojava.engine.rules import Scan
from macrojava.java import tokens
from macrojava.java.files import JavaFile
from macrojava.java.grammar import java_kind
from macrojava.java.skipping import Skipper
from macrojava.macros.expansion.calls import Step
from macrojava.macros.expansion.conditions import is_wanted
from macrojava.macros.expansion.walk import Expander
from macrojava.macros.finishing.needs import AddedFile, Needs
from macrojava.macros.language.blame import blamed
from macrojava.macros.language.language import FILE_RULES, Language
from macrojava.macros.language.model import Macro, Uses
from macrojava.macros.language.prelude import Prelude, may_have_require, read_prelude
from macrojava.macros.language.requires import Require
from macrojava.macros.loading.registry import Activation, Loader
from macrojava.macros.running.environment import CallingFile
from macrojava.macros.running.invocation import CallSite
from macrojava.macros.running.questions import Oracle, Outdated
from macrojava.names.imports import package_in
from macrojava.text import limits
from macrojava.text.diagnostics import Diagnostic, Location, MacroError
from macrojava.translation.surroundings import Surroundings
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call, Origin, Piece, Source, computed, written
from macrojava.trees.parsing import SyntaxErrors, match_at, syntax_errors, tree_of
from macrojava.trees.tree import Tree, code

#: Never Java, wherever it stands.
LATE_REQUIRE = re.compile(r"require\s+(?:macro\s+[\w$]|static\s|[\w$]+\.)")
_TINY_TEXT = 1024
_LINE_END = re.compile(r"[ \t]*[\r\n]")


class Expansion(NamedTuple):
    pieces: list[Piece]
    #: What `ctx.add_file` made: the name in the output tree, the text, and the call.
    files: list[tuple[str, list[Piece], Call]]


class Unit:
    """`given` are the requires that hold from the top. With `full`, nothing is skipped."""

    def __init__(self, loader: Loader, text: JavaFile, given: Sequence[Require], *, full: bool) -> None:
        self.loader, self.text, self.uses = loader, text, Uses()
        self._given, self._full = given, full
        self.parse_seconds = 0.0
        #: Without it, a text that does not parse raises an error with no diagnostics, many times sooner.
        self.explains = True
        self._is_rehearsal = False
        self._begin(CallingFile(loader.environment, text, self.uses))

    def _begin(self, caller: CallingFile) -> None:
        """Sets all that an expansion changes."""
        for computed_once in ("prelude", "_initial", "_skipper"):
            vars(self).pop(computed_once, None)
        self.uses.warnings.clear()
        self.activation, self._caller = Activation(self.loader, self.uses), caller
        self.expander, self.needs = Expander(caller), caller.needs
        self.source = Source([written(self.text)])
        self._spent: set[Macro] = set()
        self._tried: dict[tuple[Macro, Source], bool] = {}
        #: The parse of the file as written, once there is one. Rehearsals of the same file share the list.
        self.first_parse: list[Parsed] = []

    def ask(self, new_oracle: Callable[[], Oracle]) -> None:
        """Says who will answer questions about types."""
        self._caller.new_oracle = new_oracle

    @property
    def oracle(self) -> Oracle:
        return self._caller.oracle

    def rehearse_with(self, oracle: Oracle, run_body: Callable[[Macro, CallSite, CallingFile], Step]) -> None:
        self._caller.asked_oracle, self.expander.run_body, self._is_rehearsal = oracle, run_body, True

    @property
    def language(self) -> Language:
        """As far as the file has been read."""
        return self.activation.language

    @cached_property
    def prelude(self) -> Prelude:
        return self._read_prelude(self.source)

    @cached_property
    def _initial(self) -> Language:
        return self.activation.start(self._given)

    def _read_prelude(self, source: Source) -> Prelude:
        language = self._initial if source is self.source else self.language
        return read_prelude(source, language, self.activation.follow)

    def is_plain(self) -> bool:
        """Whether the file surely has no require and no call, so that it can be copied unparsed."""
        text, language = self.text.text, self._initial
        if self._full or (may_have_require(text) and (self.prelude.requires or _has_stray_require(text))):
            return False
        return self._has_no_call(language)

    def _has_no_call(self, language: Language) -> bool:
        if any(self._may_take(macro, self.source, language) for macro in language.file_macros):
            return False
        return self._skipper is not None and not self._skipper.hits

    def _may_take(self, macro: Macro, source: Source, language: Language) -> bool:
        """Whether a macro on the whole file is worth trying."""
        if (key := (macro, source)) not in self._tried:
            self._tried[key] = language.may_match(macro, source.text) and is_wanted(
                macro, source, self._caller
            )
        return self._tried[key]

    def _has_only_requires(self) -> bool:
        """Then nothing after the prelude needs parsing. A tiny text is parsed anyway, for its errors."""
        text, prelude = self.text.text, self.prelude
        if self._full or len(text) < _TINY_TEXT or not prelude.requires:
            return False
        return self._has_no_call(self.language) and not may_have_require(text, prelude.parsed.end)

    def stays_in_place(self) -> bool:
        """After `expand`: whether the only change is that `require macro` went from the ends of lines."""
        text, requires = self.text.text, self.prelude.requires
        at_ends = (each.kind == "macro" and _LINE_END.match(text, end) for each, _, end in requires)
        return not self.expander.calls and not self.prelude.strays and all(at_ends)

    @cached_property
    def _skipper(self) -> Skipper | None:
        return self.language.skipper(self.text.text)

    def parse(self) -> Tree:
        """The file as written: a `compilationUnit`, or the call of a macro that takes the whole file."""
        return self._parse(self.source, self.prelude)

    def _parse(self, source: Source, prelude: Prelude) -> Tree:
        is_first = source is self.source and not self._spent  # a spent macro may have left the text as it was
        if self.first_parse and is_first:
            return tree_of(self.first_parse[0], source)
        started, language = time.perf_counter(), self.language
        skipper = (
            None if self._full else self._skipper if source is self.source else language.skipper(source.text)
        )
        scanners: dict[str, Scan] = skipper.scanners if skipper else {}
        macros = [
            m for m in language.file_macros if m not in self._spent and self._may_take(m, source, language)
        ]
        for macro in [*(m for m in macros if m.prioritary), None, *(m for m in macros if not m.prioritary)]:
            parsed = self._whole(macro, source, scanners) if macro else self._java(source, prelude, scanners)
            if parsed:
                self.parse_seconds += time.perf_counter() - started
                self.first_parse += [parsed] if is_first else []
                return tree_of(parsed, source)
        raise self._errors(source, prelude, macros, scanners) if self.explains else MacroError()

    def _java(self, source: Source, prelude: Prelude, scanners: dict[str, Scan]) -> Parsed | None:
        head = prelude.parsed
        rest = match_at(self.language.parser, "declarations", source, head.end, scanners)
        node = rest and (java_kind("compilationUnit"), 0, len(source.text), [head.node, *rest.kids])
        return rest and node and Parsed(node, Actions.joined([head.actions, rest.actions]))

    def _whole(self, macro: Macro, source: Source, scanners: dict[str, Scan]) -> Parsed | None:
        parser = self.language.parser
        parsed = match_at(parser, macro.key, source, 0, scanners)
        if parsed is None or macro.parent == "compilationUnit":
            return parsed if parsed and parsed.end == len(source.text) else None
        return self._java(source, Prelude(parsed, self.language, []), scanners)

    def _errors(
        self, source: Source, prelude: Prelude, macros: list[Macro], scanners: dict[str, Scan]
    ) -> MacroError:
        """Of the ways to read the file, the one that got furthest tells best what is wrong."""
        parser, text = self.language.parser, source.text
        begun = text.startswith(("import", "package", "@"), prelude.parsed.end)
        ways = [("compilationUnit", 0) if begun else ("declarations", prelude.parsed.end)]
        failures: list[SyntaxErrors] = [
            syntax_errors(parser, rule, source, at, scanners)
            for rule, at in [*((m.key, 0) for m in macros), *ways]
        ]
        return max(failures, key=lambda failure: failure.faults[0].start)

    def expanded(self, tree: Tree) -> Tree:
        """With its calls expanded, but not finished."""
        self._caller.language = self.language
        self._caller.package = partial(_package_of, Tree(self.prelude.parsed.node, self.source))
        return self.expander.expand(tree)

    def expand(
        self, listener: Callable[[Step], None] | None = None, forget: Callable[[], None] | None = None
    ) -> Expansion | None:
        """None if the file turns out to have no require and no call. `forget` withdraws the steps so far."""
        while True:
            with suppress(Outdated):
                return self._concluded(listener)
            self._begin(replace(self._caller))  # with the same oracle, and new needs
            if forget:
                forget()

    def _concluded(self, listener: Callable[[Step], None] | None) -> Expansion | None:
        failure = None
        try:
            return self._expand(listener)
        except MacroError as raised:
            failure = raised
            raise
        finally:
            if self._caller.asked_oracle:
                self._caller.asked_oracle.conclude(failure, self.needs.imports)
            del failure  # its traceback holds this frame

    def _expand(self, listener: Callable[[Step], None] | None) -> Expansion | None:
        source, prelude, needs = self.source, self.prelude, self.needs
        if self._has_only_requires():
            whole_text = (Origin(self.text, written=True, anchored=True), 0, len(source.text))
            return Expansion(_without_requires([whole_text], source, prelude), [])
        self.expander.listener = listener
        tree = self._parse(source, prelude)
        while macro := self._taker_of_file(tree):  # its result is read again from the top
            self._spent.add(macro)
            before, calls = source, self.expander.calls
            source = Source(self.expanded(tree).pieces(trimmed=False))
            if source.text == before.text:  # it only looked at the file, so nothing was expanded
                source, self.expander.calls = before, calls
            if needs.unchecked and source is not self.source and self._is_all_java(source):
                tree, prelude = code(source.pieces), Prelude(prelude.parsed, self.language, [])
                break  # finishing will parse it
            prelude = self._read_prelude(source)
            tree = self._parse(source, prelude)
        tree = self.expanded(tree)
        if not (self.expander.calls or prelude.requires):
            return None
        anchor = Origin(self.text, written=True, anchored=True) if source is self.source else None
        pieces = _without_requires(tree.pieces(trimmed=False, anchor=anchor), source, prelude)
        pieces = self._finished(pieces, needs, self._caller.package)
        return Expansion(pieces, [(each.name, self._added_file(each), each.call) for each in needs.files])

    def _is_all_java(self, source: Source) -> bool:
        """Whether the result of a macro on the whole file surely has no require and no call."""
        language = self.language
        takers = (each for each in language.file_macros if each not in self._spent)
        if self._full or may_have_require(source.text):
            return False
        if any(self._may_take(each, source, language) for each in takers):
            return False
        return (skipper := language.skipper(source.text)) is not None and not skipper.hits

    def _added_file(self, file: AddedFile) -> list[Piece]:
        """Its package line follows from its name."""
        package, pieces = ".".join(file.name.split("/")[:-1]), file.tree.pieces(trimmed=False)
        declared = next(map(package_in, Cursor(file.tree).named("prelude")), None)
        if declared not in (None, package):
            message = f"the added file {file.name} cannot be in the package `{declared}`"
            raise MacroError(blamed(Diagnostic(message), file.call))
        if package and declared is None:
            pieces = [computed(f"package {package};\n", file.call), *pieces]
        return self._finished(pieces, replace(self.needs, imports=file.imports, rounds=[]), lambda: package)

    def _finished(self, pieces: list[Piece], needs: Needs, package: Callable[[], str]) -> list[Piece]:
        if not needs.are_any:
            return pieces
        from macrojava.macros.finishing.passes import finished  # many builds never need it

        project = Surroundings(
            self._caller, package(), is_rehearsal=self._is_rehearsal, has_shared_macros=bool(self._given)
        )
        draft = finished(pieces, needs, self.uses, project)
        # In a rehearsal javac makes what it can of the text, and the real expansion reports the errors.
        if draft.errors and not self._is_rehearsal:
            raise MacroError(
                *sorted(draft.errors, key=lambda each: each.location or Location(""))[
                    : limits.ERRORS_PER_FILE
                ]
            )
        return draft.pieces

    def _taker_of_file(self, tree: Tree) -> Macro | None:
        """The macro that has matched the whole file, or its prelude."""
        actions = [each.kind.action for each in [tree, *tree.written_kids()[:1]]]
        return next((each for each in actions if isinstance(each, Macro) and each.parent in FILE_RULES), None)


def _package_of(prelude: Tree) -> str:
    with Cursor(prelude) as cursor:
        return package_in(cursor) or ""


def _has_stray_require(text: str) -> bool:
    """One that the prelude did not reach: it is misplaced, or comes after a syntax error."""
    bare = tokens.OPAQUE.sub(" ", text) if LATE_REQUIRE.search(text) else ""
    return any(not tokens.is_word(bare[: found.start()][-1:] or " ") for found in LATE_REQUIRE.finditer(bare))


def _without_requires(pieces: list[Piece], source: Source, prelude: Prelude) -> list[Piece]:
    """Each require becomes its import, or nothing."""
    changes = [(require.java, start, end) for require, start, end in prelude.requires]
    for java, start, end in [*changes, *(("", at, at + 1) for at in prelude.strays)]:
        own = [piece for piece in source.slice(start, end) if piece[1] < piece[2]]
        for number, (origin, first, last) in enumerate(own):
            for index, (other, low, high) in enumerate(pieces):
                if other.file is origin.file and low < last and first < high:
                    new = [computed(java)] if number == 0 else []
                    kept = [(other, low, max(low, first)), *new, (other, min(high, last), high)]
                    pieces[index : index + 1] = [piece for piece in kept if piece[1] < piece[2]]
                    break
    return pieces
