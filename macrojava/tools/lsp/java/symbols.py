"""JDT LS's symbols, for the source. A member that a macro made stands at what it was made for."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from macrojava.tools.lsp.java.places import Crossing
from macrojava.tools.lsp.java.questions import Json


def nested(symbols: Iterable[Json], crossing: Crossing) -> Iterator[Json]:
    java, seen = crossing.java, set()
    for symbol in symbols:
        name = java.traced(*crossing.span(symbol["selectionRange"]))
        whole = java.traced(*crossing.span(symbol["range"]))
        if java.hides(symbol["name"].partition("(")[0]) or (symbol["name"], name) in seen:
            continue
        seen.add((symbol["name"], name))
        if java.maker(crossing.span(symbol["selectionRange"])[0]):
            whole = name  # the user's words in it come from all over the class
        yield symbol | {
            "selectionRange": crossing.range(name),
            "range": crossing.range((min(whole[0], name[0]), max(whole[1], name[1]))),
            "children": list(nested(symbol.get("children") or (), crossing)),
        }


def flat(symbols: Iterable[Json], uri: str, container: str = "") -> Iterator[Json]:
    """For an editor that takes no tree."""
    for symbol in symbols:
        location = {"uri": uri, "range": symbol["range"]}
        yield {
            "name": symbol["name"],
            "kind": symbol["kind"],
            "location": location,
            "containerName": container,
        }
        yield from flat(symbol["children"], uri, symbol["name"])
