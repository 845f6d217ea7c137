"""The little that can be read from POM files without Maven."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

PLUGIN = "macrojava-maven-plugin"
#: Properties may be defined by others, and by mistake by themselves.
_DEEPEST_PROPERTY = 8


class Pom:
    """A module's POM, with those of its parents that are in the project."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        #: The module's own comes first. One that does not parse ends the list: Maven will say why.
        self.files: dict[Path, ElementTree.Element] = {}
        path: Path | None = folder / "pom.xml"
        while path and path not in self.files:
            try:
                self.files[path] = project = ElementTree.parse(path).getroot()
            except (OSError, ValueError, LookupError, ElementTree.ParseError):
                break
            path = _parent_of(project, path)

    @property
    def has_sources(self) -> bool:
        """A POM that only lists modules or is only a parent has none. The packaging is not inherited."""
        return all(_text(own, "packaging") != "pom" for own in list(self.files.values())[:1])

    def plugins(self) -> list[ElementTree.Element]:
        """The declarations of macrojava's plugin, nearest first."""
        return [each for each in self._all("build/plugins/plugin") if _text(each, "artifactId") == PLUGIN]

    def requires(self) -> list[str]:
        lists = (_below(plugin, "configuration/requires/*") for plugin in self.plugins())
        return [self._filled(each.text or "") for each in next(filter(None, lists), [])]

    def defines(self) -> dict[str, str]:
        found = (
            each for plugin in self.plugins()[::-1] for each in _below(plugin, "configuration/defines/*")
        )
        return {each.tag.rpartition("}")[2]: self._filled(each.text or "true") for each in found}

    def value(self, path: str) -> str | None:
        """The nearest element such as `build/directory`; None also if it needs a property of Maven's own."""
        text = next((self._filled(each.text or "") for each in self._all(path)), None)
        return None if not text or "${" in text else text

    def dependencies(self) -> set[str]:
        """The artifact ids of the direct ones."""
        return {_text(each, "artifactId") for each in self._all("dependencies/dependency")}

    def modules(self) -> dict[str, Pom]:
        """By artifact id: the modules that its parents list."""
        folders = (
            Path(os.path.normpath(path.parent / (each.text or "").strip()))
            for path, project in self.files.items()
            for each in _below(project, "modules/module")
        )
        return {pom.value("artifactId") or "": pom for pom in map(Pom, folders)}

    def _all(self, path: str) -> Iterator[ElementTree.Element]:
        return (each for project in self.files.values() for each in _below(project, path))

    def _filled(self, text: str) -> str:
        def property_of(found: re.Match[str]) -> str:
            if found[1] in ("basedir", "project.basedir"):
                return "."
            return next((each.text or "" for each in self._all(f"properties/{found[1]}")), found[0])

        for _ in range(_DEEPEST_PROPERTY):
            text = re.sub(r"\$\{(\w[\w.-]*)\}", property_of, text.strip())
        return text


def _parent_of(project: ElementTree.Element, path: Path) -> Path | None:
    given = [(each.text or "").strip() for each in _below(project, "parent/relativePath")]
    if not _below(project, "parent") or given == [""]:
        return None
    parent = Path(os.path.normpath(path.parent / (given[0] if given else "..")))
    return parent / "pom.xml" if parent.is_dir() else parent


def _below(element: ElementTree.Element, path: str) -> list[ElementTree.Element]:
    """A POM may have a namespace or none."""
    return element.findall("/".join(f"{{*}}{name}" for name in path.split("/")))


def _text(element: ElementTree.Element, path: str) -> str:
    return "".join((each.text or "").strip() for each in _below(element, path))
