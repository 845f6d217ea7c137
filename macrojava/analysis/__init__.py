"""Questions about one file, for the tools. `document.Document` is the way in."""

from macrojava.macros.language.model import Macro as Macro  # the answers name macros, and tools pass them on
