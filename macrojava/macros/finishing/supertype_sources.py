"""Whether a class may inherit a type or a field that has the name of a type of `java.lang`.

Most classes have supertypes, and next to none of those has a `String` or a `Math` of its own, so this is no
reason to start javac. It follows the supertypes through the declarations in their source files, and errs
towards yes, since `java.lang.Math` is right in any case.
"""

from __future__ import annotations

from collections.abc import Iterator

from macrojava.java import platform
from macrojava.java.grammar import java_parser
from macrojava.java.skipping import Skipper
from macrojava.macros.finishing.draft import Draft
from macrojava.names import classes, visible
from macrojava.names.imports import imports_in, package_in
from macrojava.names.spelling import may_declare, name_of, occurrences
from macrojava.text.diagnostics import MacroError
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Source, computed
from macrojava.trees.parsing import match_at, tree_of


class SupertypeSources:
    def __init__(self, draft: Draft) -> None:
        self._project = draft.project
        self._files: dict[str, Cursor | None] = {}
        self._above: dict[Cursor, list[Cursor] | None] = {}

    def may_inherit(self, body: Cursor, name: str) -> bool:
        try:
            if body not in self._above:
                self._above[body] = self._bodies_above(body)
            if (above := self._above[body]) is None:
                return True
            members = (visible.members_of(each) for each in above if each.may_hold(name))
            return any((space, name, None) in each for each in members for space in ("type", "variable"))
        except MacroError:  # its members have calls, and so are not yet Java
            return True

    def shows_a_field(self, body: Cursor, name: str) -> bool:
        """Whether the sources of its supertypes have one of this name. This errs towards no."""
        try:
            above = self._bodies_above(body) or []
            return any(
                ("variable", name, None) in visible.members_of(each) for each in above if each.may_hold(name)
            )
        except MacroError:
            return False

    def may_have(self, holder: str, name: str) -> bool:
        """Whether a package or a type that is imported with `*` has a source for this name."""
        names = holder.split(".")
        if _is_of_the_platform(names):
            return False
        outermost = next((count for count, each in enumerate(names, 1) if each[0].isupper()), None)
        if outermost is None:
            return self._project.has_source("/".join([*names, f"{name}.java"]))
        text = self._project.declarations_in("/".join(names[:outermost]) + ".java") or ""
        return any(may_declare(text, end) for _, end in occurrences(text, [name]))

    def bodies_of(self, written: Cursor) -> list[Cursor] | None:
        """Of a `classType` and all its supertypes, but not the platform's. None if one cannot be read."""
        try:
            if (body := classes.declared_body(written) or self._in_another_file(written)) is None:
                return [] if self._is_surely_of_the_platform(written) else None
            above = self._bodies_above(body)
        except MacroError:
            return None
        return None if above is None else [body, *above]

    def may_gain_members(self, body: Cursor) -> bool:
        """Another file is read as it is written, without what its macros add."""
        *_, file = classes.bodies_around(body)
        requires = (each.named("requireDeclaration") for each in file.child().children())
        return file in self._files.values() and (self._project.has_shared_macros or any(requires))

    def _is_surely_of_the_platform(self, written: Cursor) -> bool:
        is_neighbour = self._project.has_neighbour(name_of(written.named("identifier")[0]))
        return not is_neighbour and any(map(_is_of_the_platform, _candidates(written)))

    def _bodies_above(self, body: Cursor) -> list[Cursor] | None:
        """Of all its supertypes but the platform's. None if one has no source."""
        bodies = [body]
        for each in bodies:
            for written in classes.supertypes(each):
                found = classes.declared_body(written) or self._in_another_file(written)
                if found is None and not any(map(_is_of_the_platform, _candidates(written))):
                    return None
                bodies += [found] if found and found not in bodies else []
        return bodies[1:]

    def _in_another_file(self, written: Cursor) -> Cursor | None:
        for names in (each for each in _candidates(written) if not _is_of_the_platform(each)):
            for count in range(1, len(names) + 1):  # the first name that has a file, and its member types
                if names[count - 1][0].isupper() and (file := self._file("/".join(names[:count]) + ".java")):
                    return classes.member_body(file, names[count - 1 :])
        return None

    def _file(self, name: str) -> Cursor | None:
        if name not in self._files:
            source = Source([computed(self._project.declarations_in(name) or "")])
            parsed = match_at(java_parser(), "compilationUnit", source, 0, Skipper(()).scanners)
            self._files[name] = Cursor(tree_of(parsed, source)) if parsed and source.text else None
        return self._files[name]


def _candidates(written: Cursor) -> Iterator[list[str]]:
    """The qualified names that a type which its file does not declare may have, in Java's order."""
    names = list(map(name_of, written.named("identifier")))
    *_, file = classes.bodies_around(written)
    imports = [each for each, _ in imports_in(file.child()) if each]
    if by_name := [each for each in imports if each.name == names[0]]:
        yield [*by_name[0].qualifier.split("."), *names]
    elif len(names) > 1 and not names[0][0].isupper():
        yield names
    else:
        yield [*package.split("."), *names] if (package := package_in(file.child())) else names
        yield from ([*each.qualifier.split("."), *names] for each in imports if each.name == "*")
        yield from [["java", "lang", *names]] if names[0] in platform.JAVA_LANG else []


def _is_of_the_platform(names: list[str]) -> bool:
    return names[0] in platform.PACKAGE_HEADS
