"""Quoted names mean what they meant in the macro file, whatever the calling file declares.

Math.max(a, b)           in a class with a `Math` of its own      java.lang.Math.max(a, b)
java.util.List.of(a)     where a variable is called `java`        List.of(a), and an import
PI, imported statically  after a quoted `double PI`               PI, with no qualifier
"""

from __future__ import annotations

import re
from functools import cached_property

from macrojava.java import platform
from macrojava.macros.finishing.draft import Draft, Unwanted
from macrojava.macros.finishing.imports import refuse_unnameable
from macrojava.macros.finishing.inheritance import Inheritance
from macrojava.macros.finishing.renaming import Renamer
from macrojava.macros.finishing.supertype_sources import SupertypeSources
from macrojava.names import classes, visible
from macrojava.names.expressions import dotted_parts, suffix_of
from macrojava.names.imports import Import
from macrojava.names.resolver import Resolution, Use, focus_on, resolve
from macrojava.names.spelling import may_declare, name_of, occurrences
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call, Piece, Source, Splice, computed

#: Errs towards yes.
_INHERITS_OR_IMPORTS_ALL = re.compile(r"extends|implements|new\b[^;{]*\)\s*\{|import (?!java)[^;]*\*")


def unqualify_hidden_imports(draft: Draft) -> None:
    """A quotation qualifies an imported name, but another of the same expansion may have declared it."""
    needs = draft.needs
    names = needs.declared | needs.methods if needs.qualifiers else set()
    doubtful = {
        origin: each.imported.name
        for origin, each in needs.qualifiers.items()
        if each.imported.name in names and not each.is_fixed
    }
    if not doubtful:
        return
    plain, stretches, shift = list[Piece](), dict[int, tuple[int, int]](), 0
    for at, piece in draft.source.placed():
        if piece[0] in doubtful:
            stretches[at - shift] = at, at + piece[2] - piece[1]
            shift += piece[2] - piece[1]
        else:
            plain.append(piece)
    scratch = draft.scratch_copy()
    scratch.rewrite([], Source(plain))
    focus = focus_on(scratch.source, set(doubtful.values()), generated_only=True)
    uses = resolve(scratch.parsed(focus.members), focus).uses
    hidden = (use.identifier.start for use in uses if use.own or (use.as_type and use.as_type.own))
    if edits := [(*stretches[at], list[Piece]()) for at in hidden if at in stretches]:
        draft.rewrite(edits)


class QuotedNames:
    def __init__(self, draft: Draft) -> None:
        self._draft, self._inheritance = draft, Inheritance(draft)
        needs = draft.needs
        self._types = needs.outer_names & platform.java_lang(draft.project.release)
        heads = {each.imported.qualifier.partition(".")[0] for each in needs.qualifiers.values()}
        #: Those that are in danger in this file.
        self.names = set(filter(self._may_be_declared, (needs.outer_names - platform.JAVA_LANG) | heads))
        if self._types:
            is_open = _INHERITS_OR_IMPORTS_ALL.search(draft.source.text)
            self.names.update(each for each in self._types if is_open or self._may_mean_another_type(each))

    def _may_be_declared(self, name: str) -> bool:
        text = self._draft.source.text
        return any(may_declare(text, end) for _, end in occurrences(text, [name]))

    def _may_mean_another_type(self, name: str) -> bool:
        is_added = any(each.name == name for each in self._draft.needs.imports)
        return is_added or self._may_be_declared(name) or self._draft.project.has_neighbour(name)

    def is_outer(self, use: Use) -> bool:
        """Whether it begins a qualifier, and so means no variable."""
        return use.identifier.origin in self._draft.needs.qualifiers

    def edits(self, resolution: Resolution, renamer: Renamer) -> list[Splice]:
        edits: list[Splice] = []
        for use in resolution.uses:
            as_type = use if use.space == "type" else use.as_type
            if use.name not in self.names or as_type is None:
                continue
            call, hider = (
                use.identifier.origin.call,
                renamer.nearest(use.scope) or renamer.nearest(as_type.scope),
            )
            if call is None or not (self.is_outer(use) or (use.owner and not (use.own or as_type.own))):
                continue
            if hider and _is_of_same_file(hider.owner, call) and not self.is_outer(use):
                continue  # macros of one file may share what they declare
            if use.name not in self._types:
                self._draft.obscured += self._package_at(use, call) if hider else []
            elif hider or self._is_taken(use, call):
                edits += self._in_java_lang(use, call)
        return edits

    # Types of java.lang

    def _is_taken(self, use: Use, call: Call) -> bool:
        """By a type that the file does not declare."""
        added = {each: by for each, by in self._draft.needs.imports.items() if each.name == use.name}
        if any(_is_of_same_file(by, call) for by in added.values()):
            return False
        imports = (each for each in self._inheritance.imports if each and each.name == use.name)
        if any(each.qualifier != "java.lang" for each in imports) or self._draft.project.has_neighbour(
            use.name
        ):
            return True
        starred = (each for each in self._inheritance.imports if each and each.name == "*")
        if any(self._sources.may_have(each.qualifier, use.name) for each in starred):
            return True
        return any(
            self._sources.may_inherit(body, use.name) for body in classes.bodies_around(use.identifier)
        )

    @cached_property
    def _sources(self) -> SupertypeSources:
        return SupertypeSources(self._draft)

    def _in_java_lang(self, use: Use, call: Call) -> list[Splice]:
        name = use.identifier
        is_obscured = use.space == "variable" and visible.look_up(name, "variable", "java")
        if is_obscured or visible.look_up(name, "type", "java"):
            refuse_unnameable(self._draft, Import("java.lang", use.name), call)
            return []
        written = name.above()
        annotations = written.named("annotation") if written and written.rule == "classType" else []
        at = min([name.start, *(each.start for each in annotations)])  # as in `java.lang.@A String`
        return [(at, at, [computed("java.lang.", call)])]

    # Packages

    def _package_at(self, use: Use, call: Call) -> list[Unwanted]:
        """Nothing if the quoted name is no package after all, but a variable that it leaves to the caller."""
        parts = parts_from(use.identifier)
        if qualifier := self._draft.needs.qualifiers.get(use.identifier.origin):
            end = use.identifier.start + len(qualifier.imported.qualifier) + 1
            return [Unwanted(use.identifier.start, end, qualifier.imported, call)]
        names = list(map(name_of, parts))
        count = next((index for index, name in enumerate(names) if name[0].isupper()), 0)
        if not count:
            return []
        imported = Import(".".join(names[:count]), names[count])
        # `config.DEFAULT` may be a field, but no chain of fields is spelt like `org.example.Type`.
        is_conventional = use.space == "type" or (count > 1 and not imported.name.isupper())
        is_known = is_known_type(names[: count + 1], self._draft)
        return (
            [Unwanted(parts[0].start, parts[count].start, imported, call)]
            if is_conventional or is_known
            else []
        )


def is_known_type(names: list[str], draft: Draft) -> bool:
    """Whether a qualified name is of the platform or of the sources."""
    return names[0] in platform.PACKAGE_HEADS or draft.project.has_source("/".join(names) + ".java")


def _is_of_same_file(owner: object, call: Call) -> bool:
    return isinstance(owner, Call) and owner.macro.location.path == call.macro.location.path


def parts_from(head: Cursor) -> list[Cursor]:
    """The identifiers of the whole dotted name that starts with one."""
    name = head.above() or head
    if name.rule != "primaryExpression":
        return name.named("identifier")
    for above in name.ancestors():
        suffix = suffix_of(above)
        if suffix is None or suffix.rule != "fieldAccessSuffix" or above.start != head.start:
            break
        name = above
    return dotted_parts(name)
