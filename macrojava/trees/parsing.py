"""From a source to a tree, or to the diagnostics that say why not."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from macrojava.engine.parser import NO_SCANNERS, Parsed, Parser, TooDeep
from macrojava.engine.printing import BINARY, show
from macrojava.engine.rules import Node, Scan
from macrojava.java.errors import TOO_DEEP, SyntaxFault, syntax_faults
from macrojava.java.grammar import java_parser
from macrojava.java.skipping import Skipper
from macrojava.text.diagnostics import Diagnostic, Location, MacroError, Note, error
from macrojava.text.limits import ERRORS_PER_FILE
from macrojava.trees.origins import Findings, Source, location_of
from macrojava.trees.tree import Tree


class SyntaxErrors(MacroError):
    """Keeps the faults behind the diagnostics, for a caller that knows more to add to them."""

    faults: tuple[SyntaxFault, ...] = ()
    source: Source | None = None


def location_in(source: Source, start: int, end: int) -> Location | None:
    return location_of(source.piece_at(start, end))


def match_at(
    parser: Parser,
    rule: str,
    source: Source,
    at: int = 0,
    scanners: Mapping[str, Scan] = NO_SCANNERS,
    inside: int = 0,
) -> Parsed | None:
    try:
        return parser.parse(rule, source.text, at, scanners, inside)
    except TooDeep as deep:
        raise error(TOO_DEEP, location_in(source, deep.at, deep.at + 1)) from None


def tree_of(parsed: Parsed, source: Source) -> Tree:
    source.findings, source.open_body = Findings(parsed.actions, {}, {}), _open_body
    return Tree(parsed.node, source)


def parse_whole(
    parser: Parser, rule: str, source: Source, scanners: Mapping[str, Scan] = NO_SCANNERS
) -> Tree:
    """Spacing is allowed before a rule that does not start with its own."""
    for start in _starts(parser, rule, source):
        if (parsed := match_at(parser, rule, source, start, scanners)) and parsed.node[2] == len(source.text):
            return tree_of(parsed, source)
    raise syntax_errors(parser, rule, source, start, scanners)


def _starts(parser: Parser, rule: str, source: Source) -> Iterator[int]:
    yield 0
    may_skip = "spacing" in parser.program.rules and rule not in ("compilationUnit", "prelude")
    if may_skip and (spacing := match_at(parser, "spacing", source)) and spacing.end:
        yield spacing.end


def syntax_errors(
    parser: Parser,
    rule: str,
    source: Source,
    at: int = 0,
    scanners: Mapping[str, Scan] = NO_SCANNERS,
    most: int = ERRORS_PER_FILE,
) -> SyntaxErrors:
    faults = syntax_faults(parser, rule, source.text, at, scanners, most)
    failure = SyntaxErrors(*(diagnostic_of(fault, parser, source) for fault in faults))
    failure.faults, failure.source = tuple(faults), source
    return failure


def diagnostic_of(fault: SyntaxFault, parser: Parser, source: Source) -> Diagnostic:
    notes = []
    if fault.semicolon is not None:
        notes.append(Note('a ";" may be missing here', location_in(source, fault.semicolon, fault.semicolon)))
    if fault.unfinished:
        key, steps, done = fault.unfinished
        kind = parser.program.rules[key].kind
        matched, rest = (
            " ".join(show(step, BINARY) for step in part) for part in (steps[:done], steps[done:])
        )
        message = f"`{kind.name}` is unfinished\n    matched: {matched}\n    missing: {rest}"
        notes.append(Note(message, kind.location))
    return Diagnostic(fault.message, location_in(source, fault.start, fault.end), tuple(notes))


def _open_body(source: Source, skipped: Node) -> Node:
    """A body was skipped because it is plain Java. The bodies of its members can wait in turn."""
    kind, start, end, _ = skipped
    opened = source.findings.opened
    if start not in opened:
        skipper, parser = Skipper(()), java_parser()
        scanners = {"skip": lambda text, at: skipper.skip(text, at) if at > start else -1}
        # A run of items that stops short of the closing brace has nothing else to stop the parser.
        bounded = source if source.text.startswith("}", end) else Source(source.pieces, source.text[:end])
        parsed = match_at(parser, kind.key, bounded, start, scanners if kind.key.endswith("Members") else {})
        if parsed is None or parsed.node[2] != end:
            raise syntax_errors(parser, kind.key, Source(source.slice(0, end)), start)
        opened[start] = (kind, start, end, parsed.node[3])
    return opened[start]
