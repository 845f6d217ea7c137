"""What the `grammar` command finds for a name: rules, macros and macro files."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from macrojava.analysis import documentation
from macrojava.analysis.catalogue import Catalogue
from macrojava.analysis.inputs import Translators, read_text
from macrojava.engine.printing import show
from macrojava.java.grammar import java_parser
from macrojava.macros.language.language import Language
from macrojava.macros.language.model import Macro, MacroFile, Uses
from macrojava.pipeline.settings import Settings
from macrojava.text.diagnostics import Diagnostic


class Entries(NamedTuple):
    rules: list[str]
    macros: list[Macro]
    #: Those whose `reserve` and `disable` are to be shown.
    files: list[MacroFile]
    language: Language
    diagnostics: list[Diagnostic]

    def as_text(self) -> str:
        rules, macros, files, language, _ = self
        blocks = []
        if rules:
            whole = len(rules) > 1
            blocks.append(
                "\n".join(documentation.java_grammar(language))
                if whole
                else documentation.java_rule(rules[0], language)
            )
        for macro in macros:
            # A precedence group is printed whole, under its own name.
            if not (macro.group and macro.group.name != macro.key):
                blocks.append(documentation.documented(macro, active=macro in language.macros))
        if reasons := [f"// {each.reason}" for file in files for each in file.restrictions]:
            blocks.append("\n".join(reasons))
        return "\n".join(f"{each}\n" for each in blocks)

    def as_json(self) -> dict[str, object]:
        rules, macros, _, language, _ = self
        known = language.parser.program.rules
        return {
            "rules": [
                {
                    "name": key,
                    "alternatives": list(map(show, documentation.alternatives_of(known[key], language))),
                }
                for key in rules
            ],
            "macros": [
                {
                    "name": each.name,
                    "macro": each.key,
                    "definition": documentation.signature(each),
                    "documentation": each.documentation,
                    "require": each.require,
                    "active": each in language.macros,
                    "path": each.location.path,
                    "line": each.location.line,
                }
                for each in macros
            ],
        }


def look_up(name: str | None, context: str | None, settings: Settings) -> Entries:
    """With no name, everything. `context` names a file whose macros are the active ones."""
    translators, uses = Translators(settings), Uses()
    unit = translators.of_file(context).unit("", "")
    language = translators.language_in(context, uses) if context else unit.prelude.language
    catalogue = Catalogue(unit.loader, language)
    rules, files = list[str](), list[MacroFile]()
    if name is None:
        rules = list(java_parser().program.rules)
        files = list(language.restricting) if context or settings.requires else catalogue.files()
        macros = list(language.macros) or _macros_of(files)
    elif catalogue.is_java_rule(name):
        rules, macros = [name], _extending(name, language)
    elif name.endswith(".javam"):
        files = [translators.macro_file(*read_text(name, settings), uses)]
        macros = _macros_of(files)
    else:
        macros, files = _named(name, catalogue)
    return Entries(rules, macros, files, language, [*uses.warnings, *catalogue.errors])


def _named(name: str, catalogue: Catalogue) -> tuple[list[Macro], list[MacroFile]]:
    """A macro comes with the parts of its syntax."""
    place = re.sub(r"(\.|::?)\*$", "", name)
    if any(each == place or each.startswith(f"{place}.") for each in catalogue.file_names):
        files = catalogue.files(place)
        return _macros_of(files), files
    if not (macros := catalogue.macros(name)):
        packages = {each.rpartition(".")[0] for each in catalogue.file_names}
        raise catalogue.unknown(name, [*catalogue.file_names, *packages])
    catalogue.errors.clear()  # the other files were only searched
    for macro in macros:
        macros += [each for each in dict.fromkeys(macro.references) if each not in macros]
    return macros, []


def _macros_of(files: Sequence[MacroFile]) -> list[Macro]:
    return [each for file in files for each in file.macros.values()]


def _extending(name: str, language: Language) -> list[Macro]:
    groups = language.parser.program.description.groups
    names = next((dict(each.levels) for each in groups if name in dict(each.levels)), {name: None})
    return [each for each in language.macros if language.root_of(each) in names]
