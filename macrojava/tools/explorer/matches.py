"""The match tree of a file as it is written, with its rules, captures and attribute values."""

from __future__ import annotations

from macrojava.analysis.attribute_values import attribute_values
from macrojava.analysis.calls import ParsedFile
from macrojava.analysis.documentation import signature, syntax_of
from macrojava.tools.explorer.texts import PageText


def match_tree(parsed: ParsedFile, source: PageText) -> dict[str, object]:
    """The matches are numbered in the order of the text, parents first. Each list has an item for each."""
    matches, parents, stack = [parsed.root], [-1], [(each, 0) for each in reversed(parsed.root.children())]
    while stack:
        match, parent = stack.pop()
        stack += [(child, len(matches)) for child in reversed(match.children())]
        matches.append(match)
        parents.append(parent)
    keys: dict[str, int] = {}
    spans = [source.span(*parsed.span(each.start, each.stop)) for each in matches]
    return {
        "parents": parents,
        "starts": [start for start, _ in spans],
        "ends": [end for _, end in spans],
        "kinds": [keys.setdefault(each.kind.key, len(keys)) for each in matches],
        "rules": [_rule(parsed, key) for key in keys],
        "captures": {
            number: [
                [name, *source.span(*parsed.span(each.start, each.stop))]
                for name, captured in match.captures().items()
                for each in captured
            ]
            for number, match in enumerate(matches)
            if not match.kind.builtin
        },
        "attributes": [each._asdict() for each in attribute_values(parsed.unit, matches)],
    }


def _rule(parsed: ParsedFile, key: str) -> dict[str, object]:
    if macro := next((each for each in parsed.unit.language.macros if each.key == key), None):
        return {"name": macro.name, "syntax": signature(macro), "about": macro.documentation, "isMacro": True}
    rule = parsed.unit.language.parser.program.rules.get(key)
    return {"name": key, "syntax": f"{key} ::= {syntax_of(rule)}" if rule else key}
