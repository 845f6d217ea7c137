"""The rules and macros that a name on the command line may mean, whether they are active or not."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from macrojava.java.grammar import java_parser
from macrojava.macros.language.language import Language
from macrojava.macros.language.model import Macro, MacroFile
from macrojava.macros.loading.registry import Loader
from macrojava.pipeline.settings import UsageError, usage_error
from macrojava.text.diagnostics import Diagnostic, MacroError, Note, suggestion


class Catalogue:
    def __init__(self, loader: Loader, language: Language) -> None:
        self._loader, self.language = loader, language
        #: Of the macro files that were asked for, and did not load.
        self.errors: list[Diagnostic] = []

    @cached_property
    def file_names(self) -> dict[str, str]:
        """The search path's macro files, by their dotted names."""
        names = self._loader.search.macro_files()
        return {name.removesuffix(".javam").replace("/", "."): name for name in names}

    def files(self, prefix: str = "") -> list[MacroFile]:
        """A file such as `a.F`, or else those of a package such as `a` and the packages below it."""
        below = [each for each in self.file_names if not prefix or each.startswith(f"{prefix}.")]
        files = []
        for dotted in [prefix] if prefix in self.file_names else below:
            try:
                files.append(self._loader.load(self.file_names[dotted]))
            except MacroError as failure:
                self.errors += failure.diagnostics
        return files

    def macros(self, name: str) -> list[Macro]:
        """Those called `Name` or `a.F:Name`. An active one hides the others."""
        if active := [each for each in self.language.macros if name in (each.name, each.key)]:
            return active
        files = self.files(name.partition(":")[0] if ":" in name else "")
        return [each for file in files for each in file.macros.values() if name in (each.name, each.key)]

    def is_java_rule(self, name: str) -> bool:
        return name in java_parser().program.rules and not any(m.name == name for m in self.language.macros)

    def with_rule(self, name: str) -> tuple[Language, str]:
        """A language in which to try a rule, and its key there. The project's macro beats a library's."""
        if self.is_java_rule(name):
            return self.language, name
        macros = self.macros(name)
        macros = [each for each in macros if not self._is_in_library(each)] or macros
        if len(macros) > 1:
            notes = (Note(f"`{each.key}` is this one", each.location) for each in macros)
            raise usage_error(f"several macros are called `{name}`", None, *notes)
        if not macros:
            raise self.unknown(name)
        languages, language = self._loader.environment.languages, self.language
        return languages.of([*language.macros, *macros], [*language.restricting, macros[0].file]), macros[
            0
        ].key

    def _is_in_library(self, macro: Macro) -> bool:
        place = self._loader.search.place_of(macro.file.name)
        return bool(place and place.in_library)

    def unknown(self, name: str, others: Sequence[str] = ()) -> MacroError:
        """The name may be in a file that did not load, which is then the mistake to tell."""
        macros = [each for file in self.files() for each in file.macros.values()]
        known = [each.kind.name for each in self.language.parser.program.rules.values()]
        known += [*others, *(each.name for each in macros), *(each.key for each in macros)]
        hint = suggestion(name, known)
        holding = sorted(
            {each for each in known if (each.startswith(name) or name.title() in each) and ":" not in each}
        )
        notes = (
            [Note(f"these have that in their names: {', '.join(holding[:12])}")] if holding and name else []
        )
        failure = Diagnostic(f"there is no rule or macro `{name}`{hint}", None, tuple(notes))
        return MacroError(*self.errors, failure) if self.errors else UsageError(failure)
