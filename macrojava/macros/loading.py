"""Turns the text of one macro file into its macros: read, link, check, then compile and run its Python."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import cast

from macrojava.engine import checks
from macrojava.engine import expressions as e
from macrojava.engine.printing import show
from macrojava.engine.rules import GrammarError
from macrojava.java.grammar import java_parser
from macrojava.macros import names
from macrojava.macros.context import Setting
from macrojava.macros.declarations import Declarations
from macrojava.macros.expander import Expander
from macrojava.macros.guard import guarded
from macrojava.macros.imports import Importer
from macrojava.macros.language import FILE_RULES, Language, exclaimed_word, with_references
from macrojava.macros.model import Import, Macro, MacroFile
from macrojava.macros.prelude import Prelude
from macrojava.macros.python import QUOTATIONS, SOURCES, PythonCompiler, variable_for
from macrojava.macros.running import Running
from macrojava.macros.syntax import DefinitionScanners
from macrojava.macros.templates import Filling
from macrojava.text.diagnostics import Diagnostic, Location, MacroError, Note, error
from macrojava.text.files import TextFile
from macrojava.trees.match import Match
from macrojava.trees.origins import Source, raw_text_of, written
from macrojava.trees.parsing import match_at, syntax_errors, tree_of
from macrojava.trees.scopes import named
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
    def __init__(self, file: MacroFile, setting: Setting, importer: Importer) -> None:
        self._file, self._setting, self._importer = file, setting, importer
        self._declarations = Declarations(file)
        self._compiler = PythonCompiler(file, self._declarations.rule_key)
        self._language: Language
        self._ran = 0

    def load(self, source: Source, prelude: Prelude) -> None:
        file = self._file
        self._note_imports(source, prelude)
        self._importer.prepare(file.module, file.dotted.rpartition(".")[0])
        vars(file.module).update(names.in_bodies())
        vars(file.module).update({QUOTATIONS: self._compiler.quotations, SOURCES: self._compiler.sources})
        self._language = prelude.language
        self._read(source, file.text, prelude.parsed.node[2], source.stop(prelude.parsed.node))
        self._declarations.link_restrictions()
        self._settle()

    def _note_imports(self, source: Source, prelude: Prelude) -> None:
        found = [
            (require.imported, require.kind == "static") for require, _, _ in prelude.requires if require.java
        ]
        for declaration in named(Match(tree_of(prelude.parsed, source)), "importDeclaration"):
            for name in named(declaration, "qualifiedIdentifier"):
                words = declaration.string().replace("*", " * ").split()
                if "*" in words or (words[1] == "module" and name.string() != words[1]):
                    self._warn(
                        "only an import by name reaches quotations; this one has no effect", name.location
                    )
                else:
                    found.append(("".join(name.string().split()), words[1] == "static"))
        for imported, static in found:
            qualifier, _, simple = imported.rpartition(".")
            known = Import(qualifier, static)
            if (
                qualifier
                and simple != "*"
                and self._file.imports.setdefault(simple, known).qualifier != qualifier
            ):
                message = f"`{simple}` is imported twice; import one, and qualify the other in quotations"
                raise error(
                    message,
                    self._file.text.location(max(0, source.text.rfind(imported, 0, prelude.parsed.node[2]))),
                )

    def _read(self, source: Source, text: TextFile, at: int, spacing_from: int) -> None:
        while source.text[at : at + 2] not in ("", "\x1a"):
            if source.text.startswith(";", at) and (
                semicolon := match_at(self._language.parser, "semi", source, at)
            ):
                at = semicolon.node[2]
                continue
            tree = self._definition(source, text, at)
            declaration = Match(tree).child()
            if declaration._tree.kind.builtin:
                self._declarations.add(declaration, text, source.text[spacing_from:at])
                self._activate_definers()
            else:
                self._read_made(tree, source.text[spacing_from:at])
            spacing_from, at = tree.stop, tree.node[2]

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
            self._language = self._file.language

    def _read_made(self, call: Tree, spacing_before: str) -> None:
        expander = Expander(self._setting, self._file.text, self._language, self._file.uses)
        pieces = expander.expand(call).pieces()
        if expander.additions or expander.imports or expander.files:
            raise error(
                "`ctx.add_member` and its like add to a Java file, and this call is in a macro file",
                Match(call).location,
            )
        for definer in dict.fromkeys(origin.call.macro for origin, _, _ in pieces if origin.call):
            self._file.imports = {**cast(Macro, definer).file.imports, **self._file.imports}
        text = raw_text_of(pieces)
        made = _Made(spacing_before + text, Match(call).location)
        source = Source([written(made)])
        self._read(source, made, len(made.text) - len(text.lstrip()), 0)

    def _settle(self) -> None:
        """Makes all that has been declared so far usable."""
        file = self._file
        self._declarations.link()
        own = list(file.macros.values())
        file.language = Language(with_references([*file.required, *own]), file.required_files)
        self._check(own)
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
        filling = Filling()
        with Running(self._file, filling, self._file.uses):
            guarded(self._setting.clock, "this `python` block", lambda: location, block)
        self._file.declared |= filling.declared

    def _check(self, macros: list[Macro]) -> None:
        language = self._file.language
        program, keys = language.parser.program, [macro.key for macro in macros]
        try:
            checks.check(program, keys)
        except GrammarError as fault:
            raise language.explained(fault) from None
        for hidden in checks.hidden_alternatives(program, keys):
            self._warn(hidden.message, language.place_of(hidden))
        for macro in macros:
            if macro.parent and macro.parent not in FILE_RULES:
                self._check_attachment(macro, macro.parent)

    def _check_attachment(self, macro: Macro, parent: str) -> None:
        program = self._file.language.parser.program
        rule, own = program.rules[parent], e.Reference(macro.key)
        if rule.predefined and checks.nullable(macro.rule.expression, program):
            message = (
                f"`{macro.name}` can match the empty text, so every `{rule.kind.name}` would be a call of it"
            )
            raise error(message, macro.location)
        earlier = rule.alternatives[: rule.alternatives.index(own)] if own in rule.alternatives else ()
        # Where a word is reserved, or a macro confined, the earlier one may not match after all.
        if not (
            macro.context
            or exclaimed_word(macro)
            or self._file.restrictions
            or self._file.language.restrictions
        ):
            free = [
                each
                for each in earlier
                if not any(m.context and m.key == e.referenced(each) for m in self._file.language.macros)
            ]
            if hider := checks.hidden_by(free, macro.rule.expression, parent, program):
                self._warn(
                    f"`{macro.name}` is never reached: `{show(hider)}` comes first in `{rule.kind.name}`,"
                    " and matches wherever it does",
                    macro.location,
                    Note("a `prioritary` macro is tried first"),
                )

    def _warn(self, message: str, location: Location | None, *notes: Note) -> None:
        self._file.uses.warnings[Diagnostic(message, location, notes, "warning")] = None
