"""JDT LS's code actions, as far as their edits fall in the user's text."""

from __future__ import annotations

import re
from collections.abc import Sequence

from macrojava.analysis.editing.source_edits import token_changes
from macrojava.tools.lsp.java.edits import EditRefused, ShadowEdit
from macrojava.tools.lsp.java.places import Crossing, span_of
from macrojava.tools.lsp.java.questions import Json
from macrojava.tools.lsp.java.shadows import json_range


def request(
    crossing: Crossing, where: Json, diagnostics: Sequence[Json], kinds: Sequence[str]
) -> Json | None:
    """For a range of the source. JDT LS finds its fixes from its own diagnostics, given back to it."""
    near = [each for each in diagnostics if _share_a_line(crossing.traced(each["range"]), where)]
    spans = [
        crossing.java.span_at(*span_of(crossing.in_source, where)),
        *(crossing.span(each["range"]) for each in near),
    ]
    if (span := next(filter(None, spans), None)) is None:
        return None
    context = {"diagnostics": near, "only": kinds}
    return {
        "textDocument": crossing.document,
        "range": json_range(crossing.in_text, *span),
        "context": context,
    }


def _share_a_line(one: Json, other: Json) -> bool:
    return bool(one["start"]["line"] <= other["end"]["line"] and other["start"]["line"] <= one["end"]["line"])


def for_source(action: Json, crossing: Crossing, edit: ShadowEdit, marked: Sequence[Json]) -> Json | None:
    """None if it needs a command of JDT LS's, changes generated text, or writes a macro's own name."""
    if "edit" not in action or action.get("command"):
        return None
    try:
        edit.add(action["edit"])
        result = edit.for_editor()
    except EditRefused:
        return None
    changes = (
        each for uri, own in edit.changes.items() for each in token_changes(edit.files[uri].java.text, own)
    )
    words = {word for each in changes for word in re.findall(r"[\w$]+", each.text)}
    if not any(result.values()) or any(map(crossing.java.hides, words)):
        return None
    codes = {each.get("code") for each in action.get("diagnostics") or ()}
    mended = [each for each in marked if each.get("code") in codes]
    return {"title": action["title"], "kind": action["kind"], "edit": result, "diagnostics": mended}
