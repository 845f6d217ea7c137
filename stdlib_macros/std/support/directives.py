"""Follows the `#if` directives of a file."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import get_close_matches

from macrojava import Match, ctx

from .conditions import holds

_NAMES = ("if", "elif", "else", "endif", "error")
_DIRECTIVE = re.compile(r"#(\w*)")
_COMMENT = re.compile(r"//.*|/\*.*?\*/")

_STRING = r'"(?:[^"\\\r\n]|\\.)*"'
#: A `#`, or something in which a `#` is only text. The strings of std.Strings have rules of their own.
_TOKEN = re.compile(
    rf"""\#
    | //[^\r\n]* | /\*.*?\*/
    | \br\"\"\".*?\"\"\" | \"\"\"[ \t\f]*[\r\n](?:[^\\]|\\.)*?\"\"\"
    | \br"[^"\r\n]*" | \bf"(?!"")(?:[^"\\{{\r\n]|\\.|\{{\{{|\{{(?:{_STRING}|[^}}"\r\n])*\}})*"
    | {_STRING} | '(?:[^'\\\r\n]|\\.)'
    """,
    re.S | re.X,
)


@dataclass
class _Open:
    """An `#if` that has not met its `#endif`."""

    directive: Match
    #: No later branch can be active: one has been, or the whole `#if` is in inactive text.
    settled: bool
    active: bool = False
    has_else: bool = False


def active_parts(parts: Sequence[Match]) -> list[Match]:
    """`parts` are the whole file, cut before each `#`, and after it at the end of its line."""
    texts = [part.original_string() for part in parts]
    text, kept, opened = "".join(texts), [], list[_Open]()
    start = scanned = 0
    for part, own in zip(parts, texts, strict=True):
        active, name = not opened or opened[-1].active, None
        if own.startswith("#") and scanned <= start:
            scanned = next(_hashes(text, scanned, active), len(text))
            if scanned == start:
                name = _name(part, text, start, active)
                scanned += len(own) if name else 1
        if name:
            _follow(name, part, opened, active)
        elif active:
            kept.append(part)
        start += len(own)
    if opened:
        ctx.error("this `#if` has no `#endif`", at=opened[-1].directive)
    return kept


def _hashes(text: str, at: int, active: bool) -> Iterator[int]:
    """The offset of each `#` that is outside comments and literals."""
    while token := _TOKEN.search(text, at):
        if token[0] == "#":
            yield token.start()
        # Inactive text may have a `/*` that starts no comment, and only seems to end with a later one.
        stray = not active and token[0].startswith("/*") and "/*" in token[0][2:-1]
        at = token.start() + 2 if stray else token.end()


def _name(part: Match, text: str, start: int, active: bool) -> str | None:
    """The directive that a `#` starts, if any. Another macro may have a use for any other `#`."""
    name = re.split(r"\W", part.original_string()[1:])[0]
    line_start = max(text.rfind("\n", 0, start), text.rfind("\r", 0, start)) + 1
    if text[line_start:start].strip():
        if active and name in _NAMES:
            ctx.error(f"`#{name}` must be the first thing on its line", at=part)
        return None
    if name in ("ifdef", "ifndef"):
        ctx.error(f"there is no `#{name}`; write `#if {'!' * (name == 'ifndef')}defined(NAME)`", at=part)
    if name not in _NAMES and (near := get_close_matches(name.lower(), _NAMES, 1, cutoff=0.75)):
        ctx.error(f"there is no directive `#{name}`; did you mean `#{near[0]}`?", at=part)
    return name if name in _NAMES else None


def _follow(name: str, directive: Match, opened: list[_Open], active: bool) -> None:
    rest = directive.original_string()[1 + len(name) :].strip()
    if name == "error":
        if active:
            ctx.error(rest or "#error", at=directive)
        return
    if name == "if":
        opened.append(_Open(directive, settled=not active))
    elif not opened:
        ctx.error(f"this `#{name}` has no `#if`", at=directive)
    if name in ("else", "endif") and _COMMENT.sub("", rest).strip():
        hint = "; for another condition, write `#elif`" * (name == "else")
        ctx.error(f"only a comment can follow `#{name}` on its line{hint}", at=directive)
    if name == "endif":
        opened.pop()
        return
    branch = opened[-1]
    if branch.has_else:
        ctx.error(f"this `#{name}` comes after the `#else` of its `#if`", at=directive)
    branch.has_else = name == "else"
    branch.active = not branch.settled and (name == "else" or holds(directive))
    branch.settled |= branch.active
