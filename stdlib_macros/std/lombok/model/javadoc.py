"""A field's Javadoc, shared out among its accessors.

/**                              The getter has "The age." and `@return`.
 * The age.                      The setter has "Makes older.", since it has a section.
 * @return years                 Without one, it would have "The age." and `@param`.
 * -- SETTER --                  The field keeps what no accessor has taken for itself.
 * Makes older.
 */
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from macrojava import Match

from ..java.syntax import spelled

_MARGIN = re.compile(r"\s*\*+ ?|\s*")
_HEADING = re.compile(r"\s*[-*]{2,}\s*(GETTER|SETTER|WITH|WITHER|WITHBY)\s*[-*]{2,}\s*", re.IGNORECASE)
_TAG = re.compile(r"\s*@(\w+)(?:\s+(\S+))?")
_RETURN = ("return", "returns")


class _Block(NamedTuple):
    """A section's heading, a description, or a tag such as `@param x`, with the lines that continue it."""

    section: str
    tag: str
    subject: str
    lines: list[str]


class Javadoc:
    def __init__(self, comment: Match) -> None:
        self.comment = comment
        self._blocks = [_Block("", "", "", [])]
        self._taken: list[_Block] = []
        for whole in comment.original_string()[3:-2].rstrip("*").splitlines():
            line, section = _MARGIN.sub("", whole, count=1).rstrip(), self._blocks[-1].section
            if heading := _HEADING.fullmatch(spelled(line)):
                section = heading[1].upper().replace("WITHER", "WITH")
                self._blocks += [_Block(section, "--", "", [line]), _Block(section, "", "", [])]
            elif tag := _TAG.match(spelled(line)):
                self._blocks.append(_Block(section, tag[1], tag[2] or "", [line]))
            else:
                self._blocks[-1].lines.append(line)

    @property
    def is_deprecated(self) -> bool:
        return any(each.tag == "deprecated" for each in self._blocks)

    def for_getter(self) -> str:
        return _comment(self._take("GETTER", own=_RETURN, foreign=("param",)))

    def for_setter(self, returns: str = "", section: str = "SETTER") -> str:
        """`returns` describes the result of a method that has one, unless the section does."""
        blocks = self._take(section, own=("param",), foreign=_RETURN)
        if returns and not any(each.tag in _RETURN for each in blocks):
            return _comment(blocks, f"@return {returns}")
        return _comment(blocks)

    def for_parameter(self, name: str, returns: str) -> str:
        """Where this is the Javadoc of a method that has a builder."""
        own = [each for each in self._blocks if (each.tag, each.subject) == ("param", name)]
        return _comment(own, f"@return {returns}") if own else ""

    def rest(self) -> str | None:
        """What the field keeps; None if that is everything."""
        kept = [each for each in self._blocks if each not in self._taken]
        return _comment(kept) if self._taken else None

    def _take(self, section: str, own: tuple[str, ...], foreign: tuple[str, ...]) -> list[_Block]:
        if blocks := [each for each in self._blocks if each.section == section]:
            self._taken += blocks
            return [each for each in blocks if each.tag != "--"]
        blocks = [each for each in self._blocks if not each.section and each.tag not in foreign]
        self._taken += [each for each in blocks if each.tag in own]
        return blocks


def _comment(blocks: Iterable[_Block], last_line: str = "") -> str:
    text = "\n".join(line for each in blocks for line in each.lines).strip("\n")
    text = f"{text}\n{last_line}".strip("\n")
    return "\n".join(["/**", *(f" * {line}".rstrip() for line in text.split("\n")), " */"]) if text else ""
