"""Lets pytest collect the cases of `macrojava test`.

pytest loads this in every project of an environment that has macrojava, so the rest of macrojava
is imported only once a case runs.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING

import pytest

from macrojava.tools.cases.finding import SOURCE_ENDINGS, expectations, is_ours

if TYPE_CHECKING:
    from macrojava.tools.cases.checking import Checker

_CHECKER: pytest.StashKey[Checker] = pytest.StashKey()


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.getgroup("macrojava").addoption(
        "--macrojava-update", action="store_true", help="rewrite the expected files of macrojava's cases"
    )


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if file_path.suffix in SOURCE_ENDINGS and expectations(file_path) and is_ours(file_path):
        return CaseFile.from_parent(parent, path=file_path)
    return None


class CaseFile(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        yield Case.from_parent(self, name=self.path.stem)


class Case(pytest.Item):
    #: A case has no fixtures, but other plugins take it for granted that every item lists them.
    funcargs: Mapping[str, object] = MappingProxyType({})

    def runtest(self) -> None:
        from macrojava.text.diagnostics import MacroError

        try:
            told = [f"{each.message}\n{each.details}" for each in self._checker().check(self.path).failures]
        except MacroError as failure:
            told = [str(failure)]
        if told:
            pytest.fail("\n".join(told), pytrace=False)

    def _checker(self) -> Checker:
        from macrojava.tools.cases.checking import Checker

        config = self.config
        if _CHECKER not in config.stash:
            config.stash[_CHECKER] = Checker(update=config.getoption("macrojava_update"))
            config.add_cleanup(config.stash[_CHECKER].close)
        return config.stash[_CHECKER]

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, f"case {self.path.name}"
