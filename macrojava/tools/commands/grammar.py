"""Prints rules, and macros with their documentation.

macrojava grammar                      Java's rules, then every macro of the roots and libraries
macrojava grammar statement            one rule, and the active macros that extend it
macrojava grammar Unless               one macro
macrojava grammar std                  the macros of a package, or of a file such as pkg.Unless
macrojava grammar --in src/Main.java   the grammar of that file: Java and the macros that it requires
"""

from __future__ import annotations

import json
import re
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence

from macrojava.engine.printing import show
from macrojava.java.grammar import java_parser
from macrojava.macros.language.language import Language
from macrojava.macros.language.model import Macro, MacroFile, Uses
from macrojava.pipeline.settings import Settings
from macrojava.tools import rule_text
from macrojava.tools.catalogue import Catalogue
from macrojava.tools.console import Console
from macrojava.tools.diffs import printable
from macrojava.tools.inputs import Translators, read_text


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME", help="a rule, a macro, a macro file or a package")
    parser.add_argument(
        "--in", dest="context", metavar="FILE", help="with the macros that are active in this file"
    )
    parser.add_argument("--macros", action="store_true", help="leave out Java's rules")


def run(arguments: Namespace, settings: Settings, console: Console) -> int:
    translators, uses, name = Translators(settings), Uses(), arguments.name
    with console.macros_running():
        unit = translators.of_file(arguments.context).unit("", "")
        language = (
            translators.language_in(arguments.context, uses) if arguments.context else unit.prelude.language
        )
        catalogue = Catalogue(unit.loader, language)
        rules, files = list[str](), list[MacroFile]()
        if name is None:
            rules = list(java_parser().program.rules)
            files = (
                list(language.restricting) if arguments.context or settings.requires else catalogue.files()
            )
            macros = list(language.macros) or _macros_of(files)
        elif catalogue.is_java_rule(name):
            rules, macros = [name], _extending(name, language)
        elif name.endswith(".javam"):
            files = [translators.macro_file(*read_text(name, settings), uses)]
            macros = _macros_of(files)
        else:
            macros, files = _named(name, catalogue)
    rules = [] if arguments.macros else rules
    if console.format == "json":
        print(json.dumps(_as_json(rules, macros, language)))
    else:
        print(printable(_as_text(rules, macros, files, language)), end="", flush=True)
    return console.report([*uses.warnings, *catalogue.errors])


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


def _as_text(rules: list[str], macros: list[Macro], files: list[MacroFile], language: Language) -> str:
    blocks = []
    if rules:
        whole = len(rules) > 1
        blocks.append(
            "\n".join(rule_text.java_rules(language)) if whole else rule_text.java_rule(rules[0], language)
        )
    for macro in macros:
        # A precedence group is printed whole, under its own name.
        if not (macro.group and macro.group.name != macro.key):
            blocks.append(rule_text.documented(macro, active=macro in language.macros))
    if reasons := [f"// {each.reason}" for file in files for each in file.restrictions]:
        blocks.append("\n".join(reasons))
    return "\n".join(f"{each}\n" for each in blocks)


def _as_json(rules: list[str], macros: list[Macro], language: Language) -> dict[str, object]:
    known = language.parser.program.rules
    return {
        "rules": [{"name": key, "alternatives": list(map(show, known[key].alternatives))} for key in rules],
        "macros": [
            {
                "name": each.name,
                "macro": each.key,
                "definition": rule_text.signature(each),
                "documentation": each.documentation,
                "require": each.require,
                "active": each in language.macros,
                "path": each.location.path,
                "line": each.location.line,
            }
            for each in macros
        ],
    }
