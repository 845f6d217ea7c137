"""JDT LS's completion items, for the source."""

from __future__ import annotations

import re

from macrojava.analysis.editing.source_edits import source_changes
from macrojava.tools.lsp.java.places import Crossing, Places
from macrojava.tools.lsp.java.questions import Json

_NAME = re.compile(r"[\w$]*")


def item_for_source(item: Json, crossing: Crossing, cursor: int) -> Json | None:
    """None for a macro's own name, and for an item that would replace generated text."""
    java, name = crossing.java, _NAME.match(item.get("filterText") or item["label"])
    if name and java.hides(name[0]):
        return None
    # Its command tells JDT LS which item was chosen, and would come to us.
    own = {key: value for key, value in item.items() if key != "command"}
    if edit := item.get("textEdit"):
        span = java.copied(*crossing.span(edit["range"]))
        if span is None or not span[0] <= cursor <= span[1]:
            return None
        own["textEdit"] = {"range": crossing.range(span), "newText": edit["newText"]}
    if others := item.get("additionalTextEdits"):
        if (changes := source_changes(java, crossing.changes(others))) is None:
            return None
        own["additionalTextEdits"] = crossing.edits(changes)
    return own


def resolved_for_source(item: Json, resolved: Json, crossing: Crossing, places: Places) -> Json:
    """The editor's own item, with what JDT LS has worked out since."""
    details = {key: resolved[key] for key in ("detail",) if key in resolved}
    if documentation := resolved.get("documentation"):
        details["documentation"] = places.documentation(documentation)
    if (others := resolved.get("additionalTextEdits")) and not item.get("additionalTextEdits"):
        details["additionalTextEdits"] = crossing.edits(
            source_changes(crossing.java, crossing.changes(others)) or ()
        )
    return item | details
