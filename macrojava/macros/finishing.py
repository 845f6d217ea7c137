"""What is done to a file's text once no call is left: additions, hygiene and imports.

These passes read the text as plain Java, parsing only the bodies that concern them. A file that
needs none of them is not parsed again.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import accumulate

from macrojava.java import tokens
from macrojava.java.grammar import java_parser
from macrojava.java.skipping import Skipper
from macrojava.macros.additions import marks_in, refuse, with_insertions
from macrojava.macros.blame import blamed
from macrojava.macros.expander import Expander, numbered_names
from macrojava.macros.hoisting import Hoisting
from macrojava.macros.hygiene import Renamer, occurrences
from macrojava.macros.members import Members, with_imports
from macrojava.text.diagnostics import Diagnostic, MacroError, Note
from macrojava.trees.match import Match
from macrojava.trees.origins import Call, Origin, Piece, Source, location_of
from macrojava.trees.parsing import SyntaxErrors, location_in, parse_whole


def finished(pieces: list[Piece], expander: Expander, imports: dict[str, Call]) -> list[Piece]:
    members = Members()
    while expander.additions and (marks := marks_in(source := Source(pieces))):
        root, insertions = _parsed(source, sorted(at for at, _ in marks)), []
        hoisting = Hoisting(root, lambda warning: expander.uses.warnings.setdefault(warning))
        for at, addition in marks:
            if "member" in addition.where:
                insertions += members.insertions(root, at, addition)
            else:
                hoisting.add(at, addition)
        pieces = with_insertions(source, [*insertions, *hoisting.insertions.values()])
    if awkward := {origin for origin, each in expander.filling.qualifiers.items() if each.awkward}:
        pieces = [
            each for each in pieces if each[0] not in awkward or not _imported(each[0], expander, imports)
        ]
    if expander.filling.unchecked:
        starts = accumulate((end - start for _, start, end in pieces), initial=0)
        _parsed(
            Source(pieces), [at for at, piece in zip(starts, pieces, strict=False) if not piece[0].anchored]
        )
    if names := (expander.filling.declared - {"_"}) | _obscurable(expander):
        pieces = _hygienic(Source(pieces), names, expander, members, imports)
    return with_imports(_parsed(Source(pieces), []), imports) if imports else pieces


def _imported(qualifier: Origin, expander: Expander, imports: dict[str, Call]) -> bool:
    """Imports a name in place of qualifying it, unless the user's file means something else by it."""
    name, known, _ = expander.filling.qualifiers[qualifier]
    imported = f"{'static ' * known.static}{known.qualifier}.{name}"
    if imported not in imports:
        code = tokens.OPAQUE.sub(" ", expander.text.text)
        declared = re.search(
            rf"\b(?:class|interface|enum|record)\s+{re.escape(name)}\b|\.{re.escape(name)};", code
        )
        on_demand = known.qualifier == "java.lang" or f"import {known.qualifier}.*;" in code
        if on_demand and not (known.static or declared):
            return True
        taken = (
            re.search(rf"(?<![\w$.]){re.escape(name)}(?![\w$])", code) and f"import {imported};" not in code
        )
        if taken or qualifier.call is None or any(each.endswith(f".{name}") for each in imports):
            return False
        imports[imported] = qualifier.call
    return True


def _obscurable(expander: Expander) -> set[str]:
    """The first names of qualifiers, where the file also uses them as something else."""
    heads = {each.imported.qualifier.partition(".")[0] for each in expander.filling.qualifiers.values()}
    return {head for head in heads if re.search(rf"{re.escape(head)}\s*[=;,):-]", expander.text.text)}


def _hygienic(
    source: Source, names: set[str], expander: Expander, members: Members, imports: dict[str, Call]
) -> list[Piece]:
    found = occurrences(source, names)
    renamer = Renamer(names, found, expander.filling.qualifiers, members.shared)
    taken = numbered_names(source.text)
    root = _parsed(source, found.generated)
    edits = renamer.edits(root, lambda name: expander.fresh(name, taken))
    for at, (field, severity) in renamer.captured.items():
        if call := field._tree.first_piece()[0].call:
            message = f"`{call.macro.name}` declares a field `{field}` that hides your variable of that name"
            place = location_in(source, at, at + len(str(field)))
            note = Note("the field is declared here", location_of(field._tree.first_piece()))
            diagnostic = blamed(Diagnostic(message, place, (note,), severity), call)
            if severity == "error":
                raise MacroError(diagnostic)
            expander.uses.warnings[diagnostic] = None
    root._release()
    for at in renamer.obscured:
        origin, start, end = source.piece_at(at, len(source.text))
        if origin.call and not _imported(origin, expander, imports):
            name, known, _ = expander.filling.qualifiers[origin]
            message = f"`{origin.call.macro.name}` cannot name {known.qualifier}.{name} here, where both"
            refuse(origin.call, f"{message} its first and its last name mean something else")
        edits.append((at, at + end - start, []))
    return source.spliced(sorted(edits, key=lambda edit: edit[0]))


def _parsed(source: Source, hits: Sequence[int]) -> Match:
    try:
        return Match(parse_whole(java_parser(), "compilationUnit", source, Skipper(hits).scanners))
    except SyntaxErrors as failure:
        raise _blame_expansion(failure, source) from None


def _blame_expansion(failure: SyntaxErrors, source: Source) -> MacroError:
    fault, diagnostic = failure.faults[0], failure.diagnostics[0]
    around = source.slice(fault.item[1] if fault.item else 0, fault.end or 1)
    call = next((origin.call for origin, _, _ in reversed(around) if origin.call), None)
    if call is None:
        return MacroError(diagnostic._replace(message=f"once its macros are expanded: {diagnostic.message}"))
    message = f"the result of `{call.macro.name}` does not fit here: {diagnostic.message}"
    return MacroError(blamed(Diagnostic(message), call))
