"""Where a file may have something of Lombok's. Other code is not looked into, or even parsed."""

from __future__ import annotations

import re

from macrojava import Match

from ..java.names import Imports
from .catalogue import ANNOTATIONS
from .config import Config

_NAMES = "|".join(sorted({part for each in ANNOTATIONS for part in each.split(".")}))


class Suspicion:
    """It errs towards yes. Each option of its pattern begins with fixed text, which makes the search fast."""

    def __init__(self, imports: Imports, config: Config) -> None:
        options = [rf"@\s*(?:/|{_NAMES})", "Lombok", "lombok", r"\\u"]
        own = [each for each in imports.all if each.is_lomboks]
        is_inside = imports.package.partition(".")[0] == "lombok"
        if is_inside or any(each.on_demand or each.name.endswith((".val", ".var")) for each in own):
            options.append(r"va[lr]\b(?<!\w...)")
        if config.changes_every_class:  # the local and anonymous ones too
            options += [r"class\b", r"enum\b", r"new\b"]
        self._pattern = re.compile("|".join(options))

    def falls_on(self, match: Match) -> bool:
        return self._pattern.search(match.string()) is not None
