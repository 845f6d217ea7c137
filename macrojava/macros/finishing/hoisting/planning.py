"""One round of hoisting: chooses for each site how its added statements get there.

1. Temporaries and rewritten statements (statements.py), if the file itself tells all that they need.
2. Else a switch in the call's place (in_place.py), if the release has it and it changes nothing.
3. Else the first way after all, with types from javac.

A site for which none of them keeps the meaning is an error.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from typing import NamedTuple

from macrojava.macros.finishing.closing import with_checked_jumps
from macrojava.macros.finishing.draft import Draft
from macrojava.macros.finishing.hoisting import in_place
from macrojava.macros.finishing.hoisting.added import Added, Effects, Key
from macrojava.macros.finishing.hoisting.asking import answers_for
from macrojava.macros.finishing.hoisting.expressions import Unnesting
from macrojava.macros.finishing.hoisting.operands import Fixity, Types, operands_of
from macrojava.macros.finishing.hoisting.sites import Mark, NoRewrite, Site, sites_of
from macrojava.macros.finishing.hoisting.statements import Restatement
from macrojava.macros.finishing.needs import Addition, Unfolding
from macrojava.macros.finishing.rewriting import Pieces, Rewrite, Text
from macrojava.macros.language.blame import blamed
from macrojava.names import flow
from macrojava.names.expressions import changed_variables
from macrojava.names.spelling import name_of
from macrojava.text.diagnostics import Diagnostic, Note
from macrojava.trees import shape
from macrojava.trees.cursor import Cursor


class _Plan(NamedTuple):
    changes: list[Rewrite]
    #: Whether it costs some of the user's code its line.
    moves_lines: bool


class Hoisting:
    """Lives through all the rounds of one file."""

    def __init__(self, draft: Draft) -> None:
        self._draft, self._added = draft, Added(draft.needs)
        self._inserted: set[int] = set()

    def run_round(self, marks: list[tuple[int, Addition | Unfolding]]) -> None:
        draft, root = self._draft, self._draft.parsed([at for at, _ in marks])
        sites, refused = sites_of(root, marks)
        for call, reason in refused:
            draft.refuse(call, f"`{call.macro.name}` {reason}")
        additions = [(at, each) for at, each in marks if isinstance(each, Addition)]
        offsets = [at for at, _ in marks]
        waiting = {site for site in sites if _must_wait(site, offsets)}
        ready = [site for site in sites if site not in waiting and self._is_reached(site)]
        self._keep_copies_apart(ready)
        changes = self._changes(ready, in_place.InPlace(root, additions, self._added))
        kept = {(mark.at, id(mark.errand)) for site in waiting for mark in site.marks}
        after = {id(each) for site in waiting for each in site.after}
        draft.apply(
            changes,
            [(at, each) for at, each in marks if (at, id(each)) not in kept and id(each) not in after],
        )

    def _is_reached(self, site: Site) -> bool:
        if site.after and not flow.completes(site.whole):
            call = site.after[0].call
            self._draft.refuse(
                call, f"`{call.macro.name}` cannot add a statement after this one: it would never be reached"
            )
            return False
        return True

    def _keep_copies_apart(self, sites: list[Site]) -> None:
        """A call that a macro has repeated declares its variables again, fresh ones too."""
        for addition in (mark.errand for site in sites for mark in site.marks):
            if isinstance(addition, Addition):
                if addition.serial in self._inserted:
                    self._draft.needs.declared.update(name for name, _ in self._added.of(addition).declared)
                self._inserted.add(addition.serial)

    def _changes(self, sites: list[Site], switches: in_place.InPlace) -> list[Rewrite]:
        draft, changes = self._draft, list[Rewrite]()
        asking: dict[Site, list[Cursor]] = {}
        for site in sites:
            types = Types(draft.project.release)
            plan = self._plan(site, types)
            is_doubtful = isinstance(plan, NoRewrite) or plan.moves_lines or bool(types.questions)
            # A temporary would take a part out of a hole, or a hole out of the place that it asks about.
            if draft.project.is_rehearsal and site.marks and (is_doubtful or not site.after):
                changes += switches.for_javac(site)
            elif (
                is_doubtful
                and draft.project.release >= in_place.FIRST_RELEASE
                and (own := switches.exact(site))
            ):
                changes += own
            elif isinstance(plan, NoRewrite):
                self._refuse(site, plan)
            elif types.questions:
                asking[site] = types.questions
            else:
                changes += plan.changes
        return changes + (self._with_types(asking) if asking else [])

    def _with_types(self, asking: dict[Site, list[Cursor]]) -> list[Rewrite]:
        draft, changes = self._draft, list[Rewrite]()
        answers = answers_for(
            dict.fromkeys(each for own in asking.values() for each in own), draft, self._added
        )
        for site in asking:
            plan = self._plan(site, types := Types(draft.project.release, answers))
            if isinstance(plan, NoRewrite):
                self._refuse(site, plan)
                continue
            changes += plan.changes
            for guess in types.guesses[:1]:
                why = "javac cannot tell" if answers else "there is no JDK to tell"
                saved = f"`{site.call.macro.name}` must evaluate `{shape.abridged(guess.text)}` first"
                message = f"{saved}, and {why} its type"
                note = Note("it is taken to have the type that it has by itself", guess.location)
                draft.warn(blamed(Diagnostic(message, None, (note,)), site.call))
        return changes

    def _refuse(self, site: Site, refusal: NoRewrite) -> None:
        for call in dict.fromkeys(mark.errand.call for mark in site.marks if mark.at > site.core.start) or [
            site.call
        ]:
            self._draft.refuse(call, f"`{call.macro.name}` cannot add a statement here: {refusal}")

    def _plan(self, site: Site, types: Types) -> _Plan | NoRewrite:
        effects = [
            (mark.at, self._added.of(mark.errand)) for mark in site.marks if isinstance(mark.errand, Addition)
        ]
        unfolded = [_switch_around(mark) for mark in site.marks if isinstance(mark.errand, Unfolding)]
        added = [(mark.at, self._statement(mark)) for mark in site.marks]
        unnesting = Unnesting(added, unfolded, _fixity(site, effects, types), types, site.call)
        restatement = Restatement(site, unnesting, effects, types, self._draft.project.release)
        try:
            if any(mark.in_guard for mark in site.marks):
                raise NoRewrite("there is no place for one in the guard of a `case`")
            return _Plan(restatement.changes(), unnesting.moves_a_call or restatement.moves_an_update)
        except NoRewrite as refusal:
            return refusal

    def _statement(self, mark: Mark) -> Text:
        if not isinstance(addition := mark.errand, Addition):
            return ""
        if mark.in_switch:
            return Pieces(with_checked_jumps(addition, self._draft.needs).pieces())
        return Pieces(addition.tree.pieces())


def _must_wait(site: Site, offsets: list[int]) -> bool:
    """Where jumps inside a site are rewritten, all of them must be there first."""
    core, own = site.core, len(site.marks) + len(site.after)
    rewrites_jumps = core.rule in ("doWhileStatement", "forStatement") or any(
        isinstance(mark.errand, Unfolding) for mark in site.marks
    )
    return (
        rewrites_jumps
        and bisect_left(offsets, site.whole.stop) - bisect_left(offsets, site.whole.start) > own
    )


def _switch_around(mark: Mark) -> Cursor:
    return next(each for each in mark.place.ancestors() if each.rule == "switchExpression")


def _fixity(site: Site, effects: list[tuple[int, Effects]], types: Types) -> Fixity:
    declared = Counter[Key](key for _, each in effects for key in each.declared)
    changed = {name for (name, _), times in declared.items() if times > 1}
    changed.update(*(each.changed for _, each in effects))
    last = site.marks[-1].at if site.marks else 0
    for operand in operands_of(site.core):
        if operand.expression.start < last:
            changed.update(
                name_of(name) for change, name in changed_variables(operand.expression) if change.stop <= last
            )
    return Fixity(changed, declared.keys(), types)
