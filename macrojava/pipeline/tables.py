"""Tables with a row for each file of a project, whose memory does not grow with the project.

A table is cut into pages, each a range of names. A few thousand rows stay in memory, which is all
of most projects. Past that, the oldest pages wait in an unnamed temporary file that only this table
reads. A build goes through its files in name order, so it seldom has to fetch one. Where names come in
no order, as those of added files may, a page that is fetched again and again stays: speed comes first.

Each change takes effect in a single assignment: after Ctrl-C, a table can still be saved.
"""

from __future__ import annotations

import os
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import cached_property
from operator import attrgetter
from typing import IO, Generic, TypeVar

_Row = TypeVar("_Row")
#: A page with more rows is cut in two.
_PAGE_ROWS = 512
_PAGES_IN_MEMORY = 20
#: Well above what a build in name order needs of one page.
_FETCHES = 16
_FIRST = attrgetter("first")


class _Page(Generic[_Row]):
    """The rows from the name `first` up to the next page's."""

    __slots__ = ("fetches", "first", "rows", "stored", "stored_rows")

    def __init__(self, first: str, rows: dict[str, _Row], fetches: int = 0) -> None:
        self.first, self.fetches = first, fetches
        #: None while they are only in the file.
        self.rows: dict[str, _Row] | None = rows
        #: The offset and length of a copy in the file, if it is up to date.
        self.stored: tuple[int, int] | None = None
        self.stored_rows = 0


class Table(Generic[_Row]):
    """Rows by name, iterated in name order. A row must not be changed in place."""

    def __init__(self, items: Iterable[tuple[str, _Row]] = ()) -> None:
        self._pages: list[_Page[_Row]] = [_Page("", {})]
        #: Oldest first.
        self._in_memory = dict.fromkeys(self._pages)
        self.update(items)

    def get(self, name: str) -> _Row | None:
        page = self._pages[bisect_right(self._pages, name, key=_FIRST) - 1]
        return (page.rows or self._rows(page)).get(name)

    def __getitem__(self, name: str) -> _Row:
        page = self._pages[bisect_right(self._pages, name, key=_FIRST) - 1]
        return (page.rows or self._rows(page))[name]

    def __contains__(self, name: str) -> bool:
        page = self._pages[bisect_right(self._pages, name, key=_FIRST) - 1]
        return name in (page.rows or self._rows(page))

    def __setitem__(self, name: str, row: _Row) -> None:
        index = bisect_right(self._pages, name, key=_FIRST) - 1
        page = self._pages[index]
        rows = page.rows or self._rows(page)
        page.stored = None
        rows[name] = row
        if len(rows) > _PAGE_ROWS:
            self._split(index, rows)

    def update(self, items: Iterable[tuple[str, _Row]]) -> None:
        for name, row in items:
            self[name] = row

    def discard(self, name: str) -> None:
        page = self._pages[bisect_right(self._pages, name, key=_FIRST) - 1]
        if name in (rows := self._rows(page)):
            page.stored = None
            del rows[name]

    def __len__(self) -> int:
        return sum(page.stored_rows if page.rows is None else len(page.rows) for page in self._pages)

    def __iter__(self) -> Iterator[str]:
        for rows in self._by_page():
            yield from sorted(rows)

    def items(self) -> Iterator[tuple[str, _Row]]:
        for rows in self._by_page():
            yield from [(name, rows[name]) for name in sorted(rows)]

    def values(self) -> Iterator[_Row]:
        for rows in self._by_page():
            yield from [rows[name] for name in sorted(rows)]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Table):
            return NotImplemented
        return len(self) == len(other) and all(map(tuple.__eq__, self.items(), other.items()))

    def _by_page(self) -> Iterator[dict[str, _Row]]:
        """Each next page is found by its name, so the table may change meanwhile."""
        first: str | None = ""
        while first is not None:
            index = bisect_right(self._pages, first, key=_FIRST)
            first = self._pages[index].first if index < len(self._pages) else None
            yield self._rows(self._pages[index - 1])

    def _split(self, index: int, rows: dict[str, _Row]) -> None:
        whole, names = self._pages[index], sorted(rows)
        low, high = names[: len(names) // 2], names[len(names) // 2 :]
        halves = [
            _Page(first, {name: rows[name] for name in some}, whole.fetches)
            for first, some in ((whole.first, low), (high[0], high))
        ]
        self._pages[index : index + 1] = halves
        self._in_memory.pop(whole, None)
        for page in halves:
            self._make_room_for(page)

    def _rows(self, page: _Page[_Row]) -> dict[str, _Row]:
        if page.rows is None:
            import pickle

            assert page.stored
            self._file.seek(page.stored[0])
            rows: dict[str, _Row] = pickle.loads(self._file.read(page.stored[1]))
            page.rows, page.fetches = rows, page.fetches + 1
            self._make_room_for(page)
            return rows
        return page.rows

    def _make_room_for(self, page: _Page[_Row]) -> None:
        if page.fetches >= _FETCHES:
            return
        if len(self._in_memory) >= _PAGES_IN_MEMORY:
            oldest = next(iter(self._in_memory))
            del self._in_memory[oldest]
            oldest.stored = oldest.stored or self._store(oldest)
            if oldest.stored:
                oldest.stored_rows = len(oldest.rows or ())
                oldest.rows = None
        self._in_memory[page] = None

    def _store(self, page: _Page[_Row]) -> tuple[int, int] | None:
        """None where there is no room for temporary files. The page then stays in memory for good."""
        import pickle

        data = pickle.dumps(page.rows, pickle.HIGHEST_PROTOCOL)
        try:
            offset = self._file.seek(0, os.SEEK_END)
            return (offset, len(data)) if self._file.write(data) == len(data) else None
        except OSError:
            return None

    @cached_property
    def _file(self) -> IO[bytes]:
        import tempfile
        import weakref

        # Unbuffered, or a forked worker that closed its copy would move the position that both share.
        file = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115 (closed with the table)
        weakref.finalize(self, file.close)
        return file


class Names(Table[None]):
    """A set of names."""

    def __init__(self, names: Iterable[str] = ()) -> None:
        super().__init__((name, None) for name in names)

    def add(self, name: str) -> None:
        self[name] = None
