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
from macrojava.macros.finishing.hoisting.added import Added, Effects, Key
from macrojava.macros.finishing.hoisting.asking import answers_for
from macrojava.macros.finishing.hoisting.conversions import Conversions
from macrojava.macros.finishing.hoisting.expressions import Unnesting
from macrojava.macros.finishing.hoisting.in_place import FIRST_RELEASE, InPlace
from macrojava.macros.finishing.hoisting.operands import Fixity, Types, operands_of
from macrojava.macros.finishing.hoisting.saving import Saving
from macrojava.macros.finishing.hoisting.sites import Mark, NoRewrite, Site, sites_of
from macrojava.macros.finishing.hoisting.statements import Restatement
from macrojava.macros.finishing.left_behind import refuse_names_changed_after, refuse_patterns_left_behind
from macrojava.macros.finishing.needs import Addition, Unfolding
from macrojava.macros.finishing.rewriting import Pieces, Rewrite, Text
from macrojava.macros.finishing.supertype_sources import SupertypeSources
from macrojava.names.expressions import changed_variables
from macrojava.names.spelling import name_of
from macrojava.text.diagnostics import Note
from macrojava.trees import shape
from macrojava.trees.cursor import Cursor


class _Plan(NamedTuple):
    changes: list[Rewrite]
    #: Whether it costs some of the user's code its line, or some speed.
    is_clumsy: bool = False
    refusal: str = ""


class Hoisting:
    """Lives through all the rounds of one file."""

    def __init__(self, draft: Draft) -> None:
        self._draft, self._added = draft, Added(draft.needs)
        self._inserted: set[int] = set()
        self._sources = SupertypeSources(draft)

    def run_round(self, marks: list[tuple[int, Addition | Unfolding]]) -> None:
        draft, offsets = self._draft, [at for at, _ in marks]
        root = draft.parsed(offsets)
        sites, refused = sites_of(root, marks)
        for call, reason in refused:
            draft.refuse(call, reason)
        ready, waiting = list[Site](), list[Mark]()
        for site in sites:
            if _must_wait(site, offsets):
                waiting += [*site.marks, *site.after]
            else:
                ready.append(site)
        self._keep_copies_apart(ready)
        for site in ready:
            for mark in site.after:
                assert isinstance(mark.errand, Addition)
                refuse_names_changed_after(site.whole, mark.errand, mark.place, draft)
            for mark in site.marks:
                if isinstance(mark.errand, Addition):
                    refuse_patterns_left_behind(mark.errand, mark.place, draft)
        additions = [(at, each) for at, each in marks if isinstance(each, Addition)]
        changes = self._changes(ready, InPlace(root, additions, self._added))
        kept = {(mark.at, id(mark.errand)) for mark in waiting}
        draft.apply(changes, [(at, each) for at, each in marks if (at, id(each)) not in kept])

    def _keep_copies_apart(self, sites: list[Site]) -> None:
        """A call that a macro has repeated declares its variables again, fresh ones too."""
        for _, addition in (each for site in sites for each in site.additions):
            if addition.serial in self._inserted:
                self._draft.needs.declared.update(name for name, _ in self._added.of(addition).declared)
            self._inserted.add(addition.serial)

    def _changes(self, sites: list[Site], switches: InPlace) -> list[Rewrite]:
        release, changes = self._draft.project.release, list[Rewrite]()
        asking: dict[Site, list[Cursor]] = {}
        for site in sites:
            plan = self._plan(site, types := Types(release))
            is_flawless = not (plan.refusal or plan.is_clumsy or types.questions)
            # A temporary would take a part out of a hole, or a hole out of the place that it asks about.
            if self._draft.project.is_rehearsal and site.marks and (not is_flawless or not site.after):
                changes += switches.for_javac(site)
            elif not is_flawless and release >= FIRST_RELEASE and (own := switches.exact(site)):
                changes += own
            elif types.questions and not plan.refusal:
                asking[site] = types.questions
            else:
                changes += self._accepted(site, plan, types)
        if asking:
            answers = answers_for([each for own in asking.values() for each in own], self._draft, self._added)
            for site in asking:
                changes += self._accepted(site, self._plan(site, types := Types(release, answers)), types)
        return changes

    def _plan(self, site: Site, types: Types) -> _Plan:
        if any(mark.in_guard for mark in site.marks):
            return _Plan([], refusal="there is no place for one in the guard of a `case`")
        effects = [(at, self._added.of(addition)) for at, addition in site.additions]
        unfolded = [_switch_around(mark) for mark in site.marks if isinstance(mark.errand, Unfolding)]
        added = [(mark.at, self._statement(mark)) for mark in site.marks]
        variables = {key: binding for _, each in effects for key, binding in each.declared.items()}
        saving = Saving(
            _fixity(site, effects, types, self._sources), Conversions(variables), types, self._sources
        )
        unnesting = Unnesting(added, unfolded, saving, site)
        restatement = Restatement(site, unnesting, effects, types, self._draft.project.release)
        try:
            changes = restatement.changes([["\n", self._statement(mark)] for mark in site.after])
        except NoRewrite as refusal:
            return _Plan([], refusal=str(refusal))
        return _Plan(changes, unnesting.moves_a_call or restatement.is_clumsy or saving.uses_reflection)

    def _statement(self, mark: Mark) -> Text:
        if not isinstance(addition := mark.errand, Addition):
            return ""
        tree = with_checked_jumps(addition, self._draft.needs) if mark.in_switch else addition.tree
        return Pieces(tree.pieces())

    def _accepted(self, site: Site, plan: _Plan, types: Types) -> list[Rewrite]:
        """The plan's changes, once what is wrong or doubtful with it has been reported."""
        if plan.refusal:
            inside = [mark.errand.call for mark in site.marks if mark.at > site.core.start]
            for call in inside or [site.call]:
                self._draft.refuse(call, f"cannot add a statement here: {plan.refusal}")
        elif types.guesses:
            guess = types.guesses[0]
            what = f"must evaluate `{shape.abridged(guess.text)}` first, and {types.why_unknown} its type"
            note = Note("it is taken to have the type that it has by itself", guess.location)
            self._draft.warn(site.call, what, None, note)
        return plan.changes


def _must_wait(site: Site, offsets: list[int]) -> bool:
    """Where the jumps inside a site are rewritten, all of them must be there first."""
    is_unfolded = len(site.additions) < len(site.marks)
    if not (is_unfolded or site.core.rule in ("doWhileStatement", "forStatement")):
        return False
    inside = bisect_left(offsets, site.whole.stop) - bisect_left(offsets, site.whole.start)
    return inside > len(site.marks) + len(site.after)


def _switch_around(mark: Mark) -> Cursor:
    return next(each for each in mark.place.ancestors() if each.rule == "switchExpression")


def _fixity(
    site: Site, effects: list[tuple[int, Effects]], types: Types, sources: SupertypeSources
) -> Fixity:
    declared = Counter[Key](key for _, each in effects for key in each.declared)
    changed = {name for (name, _), times in declared.items() if times > 1}
    changed.update(*(each.changed for _, each in effects))
    last = site.marks[-1].at if site.marks else 0
    calls = any(each.calls for _, each in effects)
    for operand in operands_of(site.core):
        if operand.expression.start < last:
            done = operand.expression.found(lambda each: each.rule == "arguments" and each.stop <= last)
            calls = calls or any(done)
            changed.update(
                name_of(name) for change, name in changed_variables(operand.expression) if change.stop <= last
            )
    return Fixity(changed, calls, declared.keys(), types, sources)
