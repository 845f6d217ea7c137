"""`match.closed()`: `this`, `super` and jumps keep the meaning that they had where they were written.

Each such word gets a mark that names the expansion which closed it. Once the text is complete, a marked word
looks outwards for its target, and passes over all that this expansion made:

    for (Job job : jobs) retry! { if (job.done) continue; }                        as written
    outer$1: for (Job job : jobs) for (…) { if (job.done) continue outer$1; }      as finished

Where Java cannot say that, as for a `return` from inside a quoted lambda, it is an error at the word.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator

from macrojava.java.hooks import BODIES
from macrojava.java.tokens import tokens_in
from macrojava.macros.finishing.draft import Draft, place_of_name
from macrojava.macros.finishing.foreign_classes import static_wrapper
from macrojava.macros.finishing.needs import Addition, Closing, Needs, Unfolding
from macrojava.macros.finishing.rewriting import Kept, NewName, Pieces, Rewrite, Text, descend
from macrojava.names import classes, flow
from macrojava.names.expressions import dotted_parts, suffix_of
from macrojava.names.spelling import name_of
from macrojava.text.diagnostics import Diagnostic, Note
from macrojava.trees.cursor import Cursor
from macrojava.trees.origins import Call, Origin, Piece, location_of
from macrojava.trees.replacing import replaced
from macrojava.trees.tree import Tree

_CONSTRUCTS = flow.FRAMES | {*flow.LOOPS, "switchStatement", "switchExpression"}
_JUMPS = (*flow.LOOP_JUMPS, "returnStatement", "yieldStatement")
_WHAT = {"lambdaExpression": "lambda", "switchExpression": "switch expression"}


def closed(code: Cursor, call: Call, needs: Needs) -> Tree:
    """The code must have no calls left, or the words that they bring would go unmarked."""
    mark = needs.mark(Closing(call, hides=True))
    statements = [each for each in needs.additions_in(code.tree) if not each.is_member]
    for each in statements:  # they will land inside the code
        statements += [inner for inner in needs.additions_in(each.tree) if not inner.is_member]
        needs.errands[each.serial] = each._replace(tree=_closed(Cursor(each.tree), mark, needs))
    return _closed(code, mark, needs)


def _closed(code: Cursor, mark: Piece, needs: Needs) -> Tree:
    """A word that an inner macro has closed looks past that macro's loops, so then all are marked."""
    is_all = any(isinstance(needs.errand_of(each), Closing) for each in code.tree.pieces())
    code = _marked(
        code, _words_for_the_object(code, in_classes=is_all), mark
    )  # first: `return this;` holds one
    jumps = code.found(lambda each: each.rule in _JUMPS) if is_all else flow.jumps_out_of(code)
    return _marked(code, jumps, mark).tree


def with_checked_jumps(addition: Addition, needs: Needs) -> Tree:
    """Inside a switch expression, an added jump may need that switch to become a statement."""
    code = Cursor(addition.tree)
    return _marked(code, flow.jumps_out_of(code), needs.mark(Closing(addition.call, hides=False))).tree


def _marked(code: Cursor, words: Iterable[Cursor], mark: Piece) -> Cursor:
    trees = {each: each.tree.marked([mark]) for each in words}
    return replaced(code, trees) if trees else code


def _words_for_the_object(code: Cursor, *, in_classes: bool) -> Iterator[Cursor]:
    """Each `this` and `super`."""
    stack = [code]
    while stack:
        cursor = stack.pop()
        if (cursor.rule == "primaryExpression" and not cursor.children()) or _is_qualified_super(cursor):
            yield cursor
        elif (in_classes or cursor.rule not in BODIES) and (
            cursor.may_hold("this") or cursor.may_hold("super")
        ):
            stack += cursor.children()


def _is_qualified_super(expression: Cursor) -> bool:
    suffix = suffix_of(expression)
    return suffix is not None and not suffix.children() and suffix.text.endswith("super")


def close_words(draft: Draft, marks: list[tuple[int, Closing]]) -> None:
    by_offset = defaultdict[int, list[Closing]](list)
    for at, closing in marks:
        by_offset[at].append(closing)
    closer, line = _Closer(draft), [draft.parsed(list(by_offset))]
    for at, closings in by_offset.items():
        descend(line, at)
        word = line[-1]
        if word.start == at and word.rule in _JUMPS:
            closer.close_jump(word, closings)
        elif word.start == at and word.rule == "primaryExpression":
            closer.close_this(word, closings)
        elif qualified := next(
            (each for each in line if each.start == at and _is_qualified_super(each)), None
        ):
            closer.check_super(qualified, closings)
    draft.apply(closer.changes, marks)


class _Closer:
    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self.changes: list[Rewrite] = []
        self._labels: dict[Cursor, Text] = {}
        self._unfolded: set[Cursor] = set()

    def close_this(self, word: Cursor, closings: list[Closing]) -> None:
        hidden = None
        for body in classes.bodies_around(word):
            if (maker := _hider(body, closings)) is None:
                break
            hidden = hidden or (body, maker)
        if hidden is None:
            return
        if static_wrapper(word, body):
            self._refuse(word, "it cannot be reached from a static class", *hidden)
        elif name := classes.type_name(body):  # with its origin, so that it is renamed if the class is
            copy = (
                Pieces([_as_moved(each) for each in name.tree.pieces()]) if name.origin.quoted else name.text
            )
            self.changes.append(Rewrite(word.start, word.start, [copy, "."], hidden[1]))
        else:
            self._refuse(word, "the class that it was written in has no name", *hidden)

    def check_super(self, qualified: Cursor, closings: list[Closing]) -> None:
        """`C.super` of a class works from any class inside it, but `I.super` of an interface does not."""
        bodies = list(classes.bodies_around(qualified))
        names = {name_of(name) for name in map(classes.type_name, bodies) if name}
        parts = dotted_parts(qualified.child())
        if parts and name_of(parts[-1]) not in names and (maker := _hider(bodies[0], closings)):
            self._refuse(
                qualified, "an interface's `super` cannot be reached from another class", bodies[0], maker
            )

    def close_jump(self, jump: Cursor, closings: list[Closing]) -> None:
        passed: list[tuple[Cursor, Call]] = []
        switches: list[Cursor] = []
        target = None
        for around in jump.ancestors():
            maker, is_frame = _hider(around, closings), around.rule in flow.FRAMES
            if maker and (is_frame or (jump.rule == "yieldStatement" and flow.takes(around, jump))):
                self._refuse(jump, f"it cannot leave a {_WHAT.get(around.rule, 'method')}", around, maker)
                return
            if is_frame or (flow.takes(around, jump) and not maker):
                target = None if is_frame and jump.rule != "returnStatement" else around
                break
            if maker and flow.takes(around, jump):
                passed.append((around, maker))
            if around.rule == "switchExpression":
                switches.append(around)
        if target is None:
            if passed:
                self._refuse(jump, "there is no loop around it, but only one of the macro's", *passed[0])
            return
        for switch in switches:
            self._unfold(switch, closings[0].call)
        # An unfolded switch would take a `break`, too.
        if (passed or switches) and jump.rule in flow.LOOP_JUMPS and not jump.children():
            text = [" ", self._label(target, closings[0].call)]
            self.changes.append(Rewrite(jump.stop - 1, jump.stop - 1, text, closings[0].call))

    def _label(self, target: Cursor, call: Call) -> Text:
        """Only the label right before a loop can be continued, so one that is there must serve."""
        if target not in self._labels:
            if written := flow.labels_of(target):
                self._labels[target] = Pieces([_as_moved(each) for each in written[0].tree.pieces()])
            else:
                self._labels[target] = name = NewName("outer")
                self.changes.append(Rewrite(target.start, target.stop, [name, ": ", Kept.of(target)], call))
        return self._labels[target]

    def _unfold(self, switch: Cursor, call: Call) -> None:
        if switch not in self._unfolded:
            self._unfolded.add(switch)
            at = switch.child().start
            self.changes.append(Rewrite(at, at, Pieces([self._draft.needs.mark(Unfolding(call))]), call))

    def _refuse(self, word: Cursor, why: str, obstacle: Cursor, maker: Call) -> None:
        keyword = word.text if _is_qualified_super(word) else next(tokens_in(word.text))[0]
        message = f"`{keyword}` cannot keep its meaning inside `{maker.macro.name}`: {why}"
        origin, start, _ = word.tree.first_piece()
        place = location_of((origin, start, start + len(keyword)))
        note = Note("the macro puts it inside this", place_of_name(obstacle))
        self._draft.report(Diagnostic(message, place, (note,)), maker)


def _hider(construct: Cursor, closings: list[Closing]) -> Call | None:
    """The closing expansion that made a loop, a lambda or a class, itself or through its own calls."""
    maker = _maker_of(construct) if construct.rule in _CONSTRUCTS else None
    return next(
        (each.call for each in closings if each.hides and maker and maker.is_made_by(each.call)), None
    )


def _maker_of(construct: Cursor) -> Call | None:
    """By its keyword, brace, arrow or parenthesis, since its names and types may be the user's."""
    at = construct.start
    if construct.rule == "lambdaExpression":
        at = construct.child().end
    elif construct.rule in flow.FRAMES and construct.rule not in BODIES:
        at = next(construct.found(lambda each: each.rule in ("formalParameterList", "constructorBody"))).start
    return construct.tree.source.piece_at(at, at + 1)[0].call


def _as_moved(piece: Piece) -> Piece:
    origin, start, end = piece
    return (Origin(origin.file, written=True, moved=True), start, end) if origin.written else piece
