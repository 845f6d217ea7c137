"""Keeps the diagnostics of the open files current, as buffers change and as files change on disk."""

from __future__ import annotations

import asyncio
import time
from collections.abc import Callable, Iterable
from pathlib import Path

from macrojava.analysis.announcing import Activity
from macrojava.text.diagnostics import Location
from macrojava.tools.lsp.messages import Checked, Problem, Question
from macrojava.tools.lsp.pool import Lost, Pool
from macrojava.tools.lsp.positions import Positions

_POLL_SECONDS = 0.5
#: A partial check is followed by a whole one, if there is no edit for so long.
_PAUSE_SECONDS = 0.6
#: After this long in one macro, the user is told what the wait is for.
_SECONDS_BEFORE_NOTICE = 2.0
_Stamp = tuple[int, int] | None


class Diagnoser:
    """`question` makes the question for a file as things stand, and `publish` takes its problems."""

    def __init__(
        self,
        pool: Pool,
        question: Callable[[str], Question],
        publish: Callable[[str, list[Problem]], None],
        changed_on_disk: Callable[[list[str]], None],
    ) -> None:
        self._pool, self._question, self._publish = pool, question, publish
        self._changed_on_disk = changed_on_disk
        self._tasks: dict[str, asyncio.Task[None]] = {}
        self._watched: dict[str, dict[str, _Stamp]] = {}
        self._polling: asyncio.Task[None] | None = None
        #: The files whose last check hung or ended a worker.
        self.unruly: set[str] = set()

    def check(self, paths: Iterable[str]) -> None:
        """In this order. An unfinished check of the same file is dropped."""
        self._polling = self._polling or asyncio.ensure_future(self._poll())
        for path in paths:
            if path in self._tasks:
                self._tasks[path].cancel()
            self._tasks[path] = asyncio.ensure_future(self._check(path))

    def readers_of(self, path: str) -> list[str]:
        """The files whose last check read this one."""
        spellings = {path, str(Path(path).resolve())}
        return [each for each, watched in self._watched.items() if not spellings.isdisjoint(watched)]

    def forget(self, path: str) -> None:
        if task := self._tasks.pop(path, None):
            task.cancel()
        self._watched.pop(path, None)
        self.unruly.discard(path)

    async def _check(self, path: str) -> None:
        if (await self._check_once(path, is_urgent=True)).is_partial:
            await asyncio.sleep(_PAUSE_SECONDS)
            await self._check_once(path, is_urgent=False)

    async def _check_once(self, path: str, *, is_urgent: bool) -> Checked:
        question = self._question(path)._replace(is_urgent=is_urgent)
        task, started = asyncio.current_task(), time.time_ns()
        noticed = False

        def running(activity: Activity) -> None:
            nonlocal noticed
            waited = time.time() - activity.started > _SECONDS_BEFORE_NOTICE
            if waited and not noticed and self._tasks.get(path) is task:
                noticed = True
                self.unruly.add(path)
                how = f"is still running; its time limit is {activity.limit:g} s"
                self._publish(path, [_problem(question, how, activity, is_error=False)])

        try:
            checked: Checked = await self._pool.ask(question, running)
        except Lost as lost:
            self.unruly.add(path)
            culprit = [lost.activity.defined_in] if lost.activity else []
            problem = _problem(question, lost.how, lost.activity, is_error=True)
            checked = Checked([problem], [*self._watched.get(path, ()), *culprit])
        else:
            if not noticed:
                self.unruly.discard(path)
        stamps = {each: _stamp(each) for each in checked.watched}
        now = time.time_ns()  # a file that changed during the check may have been read before that
        self._watched[path] = {at: None if s and started <= s[0] <= now else s for at, s in stamps.items()}
        self._publish(path, checked.problems)
        edited = dict(self._question(path).buffers.items() ^ question.buffers.items())
        if any(each != path and path in self.readers_of(each) for each in edited):  # while this check ran
            self._changed_on_disk([path])
        return checked

    async def _poll(self) -> None:
        """Few editors report changes to files that are not open, and a check depends on few files."""
        while True:
            await asyncio.sleep(_POLL_SECONDS)
            now = {each: _stamp(each) for each in set().union(*self._watched.values())}
            outdated = []
            for path, stamps in self._watched.items():
                if any(now[each] != stamp for each, stamp in stamps.items()):
                    outdated.append(path)
                    stamps.update({each: now[each] for each in stamps})
            if outdated:
                self._changed_on_disk(outdated)


def _stamp(path: str) -> _Stamp:
    try:
        status = Path(path).stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size


def _problem(question: Question, how: str, activity: Activity | None, *, is_error: bool) -> Problem:
    location, what = Location(question.path), "macrojava"
    if activity:
        what = activity.what
        location = activity.location if activity.location.path == question.path else location
    where = Positions(question.buffers[question.path], question.encoding).of(location)
    return Problem(where, f"{what} {how}", is_error)
