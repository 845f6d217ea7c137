"""Tells what an author's Python raised, in the author's own lines."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from macrojava.macros.running.questions import Unanswered
from macrojava.macros.running.time_limit import SOURCES, Clock, OutOfTime
from macrojava.text.diagnostics import Location, MacroError, Note, error

T = TypeVar("T")
_FRAMES_SHOWN = 6


class Misuse(Exception):
    """A fault whose text says it all, without the name of its class."""


def guarded(
    clock: Clock, what: str, place: Callable[[], Location], function: Callable[..., T], *arguments: object
) -> T:
    """Turns whatever the function raises into an error at `place`. `what` names the code that runs."""
    try:
        with clock:
            return clock.run(function, *arguments)
    except (MacroError, KeyboardInterrupt, Unanswered):
        raise
    except OutOfTime as late:
        message = f"{what} ran past the time limit of {clock.seconds:g} s; --macro-timeout changes it"
        raise error(message, place(), *_frames(late)) from None
    except BaseException as fault:
        told = f"{type(fault).__name__}: {fault}" if str(fault) else type(fault).__name__
        raise error(
            str(fault) if isinstance(fault, Misuse) else f"{what} raised {told}",
            place(),
            *_frames(fault),
        ) from None


def _frames(fault: BaseException) -> list[Note]:
    notes, trace = [], fault.__traceback__
    while trace is not None:
        code = trace.tb_frame.f_code
        if text := trace.tb_frame.f_globals.get(SOURCES, {}).get(code.co_filename):
            where = "at the top level" if code.co_name == "<module>" else f"in `{code.co_name}`"
            notes.append(Note(where, text.line_location(trace.tb_lineno or 1)))
        trace = trace.tb_next
    if len(notes) > _FRAMES_SHOWN:
        half = _FRAMES_SHOWN // 2
        notes[half:-half] = [Note(f"... and {len(notes) - _FRAMES_SHOWN} more frames")]
    return notes
