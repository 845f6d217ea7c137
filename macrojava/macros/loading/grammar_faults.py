"""What is wrong with the syntax of a file's macros: errors, and alternatives that are never reached."""

from __future__ import annotations

from macrojava.engine import checks
from macrojava.engine import expressions as e
from macrojava.engine.hiding import hidden_alternatives, hidden_by
from macrojava.engine.printing import show
from macrojava.engine.rules import GrammarError
from macrojava.macros.language.language import FILE_RULES, Language, exclaimed_word
from macrojava.macros.language.model import Macro, MacroFile
from macrojava.text.diagnostics import Diagnostic, Note, error


def checked(file: MacroFile, language: Language) -> list[Diagnostic]:
    """Raises the first error, or gives the warnings. `language` is the file's own."""
    program, keys = language.parser.program, [macro.key for macro in file.macros.values()]
    try:
        checks.check(program, keys)
    except GrammarError as fault:
        raise language.explained(fault) from None
    warnings = [
        Diagnostic(each.message, language.place_of(each), (), "warning")
        for each in hidden_alternatives(program, keys)
    ]
    for macro in file.macros.values():
        if macro.parent and macro.parent not in FILE_RULES:
            warnings += _of_attachment(macro, macro.parent, language)
    return warnings


def _of_attachment(macro: Macro, parent: str, language: Language) -> list[Diagnostic]:
    program = language.parser.program
    rule, own = program.rules[parent], e.Reference(macro.key)
    if rule.predefined and checks.nullable(macro.rule.expression, program):
        message = (
            f"`{macro.name}` can match the empty text, so every `{rule.kind.name}` would be a call of it"
        )
        raise error(message, macro.location)
    # Where a word is reserved, or a macro confined, the earlier one may not match after all.
    if macro.context or exclaimed_word(macro) or macro.file.restrictions or language.restrictions:
        return []
    earlier = rule.alternatives[: rule.alternatives.index(own)] if own in rule.alternatives else ()
    confined = {each.key for each in language.macros if each.context}
    free = [each for each in earlier if e.referenced(each) not in confined]
    if (hider := hidden_by(free, macro.rule.expression, parent, program)) is None:
        return []
    message = (
        f"`{macro.name}` is never reached: `{show(hider)}` comes first in `{rule.kind.name}`,"
        " and matches wherever it does"
    )
    return [Diagnostic(message, macro.location, (Note("a `prioritary` macro is tried first"),), "warning")]
