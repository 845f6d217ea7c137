"""The `when` of a macro that takes a whole file: it says, before any parse, whether to try it."""

from __future__ import annotations

from macrojava.macros.expansion.walk import Expander
from macrojava.macros.language.model import Macro
from macrojava.macros.running.environment import CallingFile
from macrojava.macros.running.invocation import CallSite, Invocation
from macrojava.macros.running.tracebacks import guarded
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call, Source, written
from macrojava.trees.tree import code


def is_wanted(macro: Macro, source: Source, caller: CallingFile) -> bool:
    if macro.condition is None:
        return True
    # Nothing is parsed yet, so the function runs for a copy of the file that has no types to ask about.
    bare, whole = CallingFile(caller.environment, caller.text, caller.uses), written(caller.text)
    site = CallSite(Call(macro, whole, None), Cursor(code([whole])), Expander(bare))
    function, clock = vars(macro.file.module)[macro.condition], caller.environment.clock
    with clock, Invocation(macro.file, bare, site):
        return bool(guarded(clock, f"`{macro.condition}`", lambda: site.call.location, function, source.text))
