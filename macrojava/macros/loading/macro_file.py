"""Turns the text of one macro file into its macros: read, link, check, then compile and run its Python."""

from __future__ import annotations

import pickle
from collections.abc import Callable
from functools import partial
from typing import cast

from macrojava.java.grammar import java_parser
from macrojava.macros.authoring import namespace
from macrojava.macros.authoring.quotation import Home
from macrojava.macros.expansion.walk import Expander
from macrojava.macros.language.definition_scanners import DefinitionScanners
from macrojava.macros.language.language import FILE_RULES, Language
from macrojava.macros.language.model import Macro, MacroFile
from macrojava.macros.language.prelude import Prelude
from macrojava.macros.loading.body_compiler import PythonCompiler
from macrojava.macros.loading.body_python import QUOTATIONS, variable_for
from macrojava.macros.loading.definitions import Declarations
from macrojava.macros.loading.python_imports import Importer
from macrojava.macros.loading.written import WrittenDefinition, as_written
from macrojava.macros.running.environment import CallingFile, Environment
from macrojava.macros.running.invocation import Invocation
from macrojava.macros.running.time_limit import SOURCES
from macrojava.macros.running.tracebacks import guarded
from macrojava.names.imports import Import, imports_in
from macrojava.text.diagnostics import Diagnostic, Location, MacroError, Note, error
from macrojava.text.files import TextFile
from macrojava.text.user_cache import keep, key_of, recall
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Source, raw_text_of, written
from macrojava.trees.parsing import match_at, syntax_errors, tree_of
from macrojava.trees.tree import Tree


class _Made(TextFile):
    """Definitions that a macro made. Every place in them is the place of its call."""

    __slots__ = ("_call",)

    def __init__(self, raw: str, call: Location) -> None:
        super().__init__(call.path, raw)
        self._call = call

    def position(self, offset: int) -> tuple[int, int]:
        return self._call.line, self._call.column

    def location(self, start: int, end: int | None = None) -> Location:
        return self._call


class Loading:
    def __init__(self, file: MacroFile, environment: Environment, importer: Importer) -> None:
        self._file, self._environment, self._importer = file, environment, importer
        self._declarations = Declarations(file)
        self._compiler = PythonCompiler(Home(file, environment.languages), self._declarations.rule_key)
        self._language: Language
        self._ran = 0

    @property
    def _own_language(self) -> Language:
        """That of its quotations, while `_language` is the one that its text is being read in."""
        return self._environment.languages.of_file(self._file)

    def load(self, source: Source, prelude: Prelude) -> None:
        file = self._file
        top = Cursor(tree_of(prelude.parsed, source))
        self._note_imports(top, prelude)
        self._importer.prepare(file.module, file.dotted.rpartition(".")[0])
        vars(file.module).update(namespace.in_bodies())
        vars(file.module).update({QUOTATIONS: self._compiler.quotations, SOURCES: self._compiler.sources})
        self._language = prelude.language
        self._read_own(source, top)
        self._declarations.link_restrictions()
        self._settle()
        for macro in file.macros.values():
            self._check_condition(macro)

    def _check_condition(self, macro: Macro) -> None:
        if macro.condition and macro.parent not in FILE_RULES:
            raise error("only a macro on `compilationUnit` or `prelude` can have a `when`", macro.location)
        if macro.condition and not callable(vars(self._file.module).get(macro.condition)):
            raise error(
                f"no `python` block of this file defines a function `{macro.condition}`", macro.location
            )

    def _note_imports(self, top: Cursor, prelude: Prelude) -> None:
        found = [
            (Import.of(require.imported)._replace(static=require.kind == "static"), require.location)
            for require, _, _ in prelude.requires
            if require.java
        ]
        for imported, name in imports_in(top):
            if imported is None or imported.name == "*":
                message = "only an import by name reaches quotations; this one has no effect"
                self._file.uses.warnings[Diagnostic(message, name.location, (), "warning")] = None
            else:
                found.append((imported, self._file.text.location(name.start)))
        for imported, place in found:
            if not imported.qualifier or imported.name == "*":
                continue
            if self._file.imports.setdefault(imported.name, imported).qualifier != imported.qualifier:
                advice = "import one, and qualify the other in quotations"
                raise error(f"`{imported.name}` is imported twice; {advice}", place)

    def _read_own(self, source: Source, prelude: Cursor) -> None:
        """The user's cache keeps the definitions of a file in which no macro has had a part in them."""
        language, text = self._language, self._file.text
        key = key_of("definitions", language.parser.program.identity, source.text)
        if (kept := recall(key)) is not None:
            for each in pickle.loads(kept):
                self._declarations.add(each, text)
            return
        found = self._read(source, text, prelude.end, prelude.stop)
        if None not in found and self._language is language:
            keep(key, pickle.dumps(found))

    def _read(
        self, source: Source, text: TextFile, at: int, spacing_from: int
    ) -> list[WrittenDefinition | None]:
        """Gives the definitions, with None for each call that has made some."""
        found: list[WrittenDefinition | None] = []
        while source.text[at : at + 2] not in ("", "\x1a"):
            if source.text.startswith(";", at) and (
                semicolon := match_at(self._language.parser, "semi", source, at)
            ):
                at = semicolon.end
                continue
            tree = self._definition(source, text, at)
            declaration = Cursor(tree).child()
            if declaration.kind.builtin:
                found.append(definition := as_written(declaration, source.text[spacing_from:at]))
                self._declarations.add(definition, text)
                self._activate_definers()
            else:
                found.append(None)
                self._read_made(tree, source.text[spacing_from:at])
            spacing_from, at = tree.stop, tree.end
        return found

    def _definition(self, source: Source, text: TextFile, at: int) -> Tree:
        parser = self._language.parser if text is self._file.text else java_parser()
        scanners = DefinitionScanners()
        if parsed := match_at(parser, "macroDefinition", source, at, scanners.scanners):
            return tree_of(parsed, source)
        if scanners.fault:
            raise error(scanners.fault.message, text.location(scanners.fault.at))
        (first,) = syntax_errors(parser, "macroDefinition", source, at, scanners.scanners, most=1).diagnostics
        if match_at(parser, "topLevelTypeDeclaration", source, at):
            first = first._replace(
                notes=(Note("a macro file holds no Java types; put this one in a .java file"),)
            )
        raise MacroError(first)

    def _activate_definers(self) -> None:
        """A macro that defines macros is active from its definition on, in its own file too."""
        if self._declarations.extends("macroDefinition") and self._declarations.can_link():
            self._settle()
            self._language = self._own_language

    def _read_made(self, call: Tree, spacing_before: str) -> None:
        caller = CallingFile(self._environment, self._file.text, self._file.uses, self._language)
        pieces, needs = Expander(caller).expand(call).pieces(), caller.needs
        if needs.errands or needs.imports or needs.files:
            raise error(
                "`ctx.add_member` and its like add to a Java file, and this call is in a macro file",
                Cursor(call).location,
            )
        for definer in dict.fromkeys(origin.call.macro for origin, _, _ in pieces if origin.call):
            self._file.imports = {**cast(Macro, definer).file.imports, **self._file.imports}
        text = raw_text_of(pieces)
        made = _Made(spacing_before + text, Cursor(call).location)
        source = Source([written(made)])
        self._read(source, made, len(made.text) - len(text.lstrip()), 0)

    def _settle(self) -> None:
        """Makes all that has been declared so far usable."""
        file = self._file
        self._declarations.link()
        self._environment.languages.settle(file)
        self._check_grammar()
        for holder, start, macro in self._declarations.bodies[self._ran :]:
            if macro is None:
                run = partial(self._importer.execute, self._compiler.block(holder, start), file.module)
                self._run(run, holder.location(start - 1))
            else:
                parameters = ["input", *map(variable_for, macro.captures)]
                exec(self._compiler.function(macro.name, parameters, holder, start), vars(file.module))
                macro.body = vars(file.module).pop("__body__")
        self._ran = len(self._declarations.bodies)

    def _run(self, block: Callable[[], None], location: Location) -> None:
        caller = CallingFile(self._environment, self._file.text, self._file.uses)
        with Invocation(self._file, caller):
            guarded(self._environment.clock, "this `python` block", lambda: location, block)
        self._file.declared |= caller.needs.declared

    def _check_grammar(self) -> None:
        """The user's cache remembers the grammars in which nothing was found."""
        file, language = self._file, self._own_language
        macros = [(each.key, each.parent) for each in file.macros.values()]
        key = key_of("faultless", language.parser.program.identity, repr((macros, bool(file.restrictions))))
        if not recall(key):
            from macrojava.macros.loading.grammar_faults import checked

            warnings = checked(file, language)
            file.uses.warnings.update(dict.fromkeys(warnings))
            if not warnings:
                keep(key, True)
