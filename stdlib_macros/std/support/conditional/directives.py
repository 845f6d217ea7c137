"""Follows the `#if` directives of a file."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import get_close_matches

from macrojava import Match, ctx

from .conditions import holds

_NAMES = ("if", "elif", "else", "endif", "error")
#: What other preprocessors call a directive, with what to write here.
_FOREIGN = {
    "ifdef": "#if defined(NAME)", "ifndef": "#if !defined(NAME)",
    "elifdef": "#elif defined(NAME)", "elifndef": "#elif !defined(NAME)",
}  # fmt: skip
_SYNONYMS = {"elseif": "elif", "else_if": "elif", "otherwise": "else", "fi": "endif"}
#: What after a condition is more likely the rest of it, mistyped, than code.
_SIGN = re.compile(r"[-+*/%&|^<>=?)]|!=")
_CONNECTIVE = re.compile(r"(and|or|xor|not|is|in)\s", re.I)
_REST_OF_LINE = re.compile(r"[^\r\n]+")
_ENDIF = re.compile(r"#[ \t]*endif\b")
_COMMENT = re.compile(r"//.*|/\*.*?(\*/|$)")

_STRING = r'"(?:[^"\\\r\n]|\\.)*"'
#: A `#`, or something in which a `#` is only text. The strings of std.Strings have rules of their own.
_TOKEN = re.compile(
    rf"""\#
    | //[^\r\n]* | /\*.*?\*/
    | \br\"\"\".*?\"\"\" | \"\"\"[ \t\f]*[\r\n](?:[^\\]|\\.)*?\"\"\"
    | \br"[^"\r\n]*" | \bf\"\"\" | \bf"
    | {_STRING} | '(?:[^'\\\r\n]|\\.)'
    """,
    re.S | re.X,
)
_IN_HOLE = re.compile(rf"[{{}}]|{_TOKEN.pattern}", re.S | re.X)
_IN_F_STRING = {
    'f"': re.compile(r'\\.|\{\{|[{"\r\n]', re.S),
    'f"""': re.compile(r'\\.|\{\{|\{|"""', re.S),
}
_DIRECTIVE_LINE = re.compile(r"[\r\n][ \t\f]*#[ \t]*(if|elif|else|endif)\b")


@dataclass
class _Open:
    """An `#if` that has not met its `#endif`."""

    directive: Match
    #: No later branch can be active: one has been, or the whole `#if` is in inactive text.
    settled: bool
    active: bool = False
    has_else: bool = False


def active_parts(parts: Sequence[Match]) -> list[Match]:
    """`parts` are the whole file: each `#` with what would make it a directive, and the text between."""
    texts = [part.original_string() for part in parts]
    text, kept, opened = "".join(texts), [], list[_Open]()
    # The search for the next `#` outside comments and literals has got as far as `scanned`.
    end = scanned = 0
    for part, own in zip(parts, texts, strict=True):
        start, end = end, end + len(own)
        active, name = not opened or opened[-1].active, None
        if own.startswith("#") and scanned <= start:
            scanned = next((at for at in _hashes(text, scanned, active) if at >= start), len(text))
            is_suspect = bool(opened) or _starts_line(text, start)
            name = _name(part, is_suspect, active) if scanned == start else None
        if name is None:
            kept += [part] if active else []
            continue
        line = found[0] if (found := _REST_OF_LINE.match(text, end)) else ""
        scanned = end
        if name == "error":
            scanned += _error(part, line, active)
        else:
            _follow(name, part, _COMMENT.sub("", line).strip(), opened)
    if opened:
        ctx.error("this `#if` has no `#endif`", at=opened[-1].directive)
    return kept


def _hashes(text: str, at: int, active: bool) -> Iterator[int]:
    """The offset of each `#` that is outside comments and literals."""
    while token := _TOKEN.search(text, at):
        if token[0] == "#":
            yield token.start()
        at = _end_of(token, text)
        if not active and _is_stray(text, token.start(), at):
            at = token.start() + 2


def _end_of(token: re.Match[str], text: str) -> int:
    """An f-string has code in its holes. One that is never closed is taken for its opening alone."""
    opened, at = [token[0]] if token[0] in _IN_F_STRING else [], token.end()
    while opened:
        found = _IN_F_STRING.get(opened[-1], _IN_HOLE).search(text, at)
        if found is None or found[0] in ("\r", "\n"):
            return token.end()
        at = found.end()
        if found[0] == "{" or found[0] in _IN_F_STRING:
            opened.append(found[0])
        elif found[0] == (opened[-1][1:] or "}"):
            opened.pop()
    return at


def _is_stray(text: str, start: int, end: int) -> bool:
    """Inactive text may have a `/*` that starts no comment, and only seems to end with a later one."""
    if not text.startswith("/*", start):
        return False
    if "/*" in text[start + 2 : end - 1]:
        return True
    if _starts_line(text, start):
        return False
    depth = 0
    for directive in _DIRECTIVE_LINE.finditer(text, start, end):
        if not depth and directive[1] != "if":
            return True
        depth += (directive[1] == "if") - (directive[1] == "endif")
    return False


def _starts_line(text: str, at: int) -> bool:
    while at and text[at - 1] in " \t\f":
        at -= 1
    return at == 0 or text[at - 1] in "\r\n"


def _name(part: Match, is_suspect: bool, active: bool) -> str | None:
    """The directive that a `#` starts, if any. Another macro may have a use for any other `#`.

    Where a `#` is suspect, a near miss is an error: as text, it would leave its branch to the one before.
    """
    name = str(part.get_captures("name"))
    if name in _NAMES:
        return name
    if name in _FOREIGN:
        ctx.error(f"there is no `#{name}`; write `{_FOREIGN[name]}`", at=part)
    if not is_suspect:
        return None
    if active and name in ("define", "undef"):
        ctx.error(f"there is no `#{name}`; give the value with -D, or in macrojava.toml", at=part)
    word = _SYNONYMS.get(name.lower(), name.lower())
    longer = [each for each in ("elif", "else", "endif") if str(part).lower().startswith(f"#{each}")]
    for near in get_close_matches(word, _NAMES, 1, cutoff=0.75) or longer:
        ctx.error(f"there is no directive `#{name}`; did you mean `#{near}`?", at=part)
    return None


def _error(directive: Match, line: str, active: bool) -> int:
    """Raises an active `#error`. Of an inactive one, gives the length of its message."""
    message = re.split(r"#[ \t]*(?:endif|else|elif)\b", line)[0] if _ENDIF.search(line) else line
    if active:
        ctx.error(message.strip() or "#error", at=directive)
    return len(message)


def _follow(name: str, directive: Match, code_after: str, opened: list[_Open]) -> None:
    if name == "if":
        opened.append(_Open(directive, settled=bool(opened) and not opened[-1].active))
    elif not opened:
        ctx.error(f"this `#{name}` has no `#if`", at=directive)
    if name == "endif":
        opened.pop()
        return
    branch, condition = opened[-1], directive.get_captures("condition")
    if branch.has_else:
        ctx.error(f"this `#{name}` comes after the `#else` of its `#if`", at=directive)
    if len(opened) == 1 or opened[-2].active:
        if name != "else" and not condition:
            ctx.error(f"`#{name}` needs a condition, such as `DEBUG && API >= 21`", at=directive)
        _check_code_after(name, directive, code_after)
    branch.has_else = name == "else"
    branch.active = not branch.settled and (name == "else" or holds(condition[0]))
    branch.settled |= branch.active


def _check_code_after(name: str, directive: Match, code: str) -> None:
    """Or else the tail of a mistyped condition would pass for code, and vanish with its branch."""
    condition = directive.get_captures("condition")
    if not condition:
        if re.fullmatch(r"if\b\s*([^\s(].*|\(.*\))", code):
            ctx.error(f"`{code}` is no part of this `#else`; write `#elif`", at=directive)
        return
    operands = condition[0].all("Operand")
    if len(operands) == 1 and operands[0].get_captures("inner"):
        is_doubtful = code.startswith(("&", "|")) and not _ENDIF.search(code)
    else:
        is_doubtful = not _ENDIF.search(code) and bool(_SIGN.match(code) or code.lstrip("!") in ctx.defines)
    if is_doubtful or _CONNECTIVE.match(code):
        advice = "put it on the next line if it is code"
        ctx.error(f"`{code}` is no part of this `#{name}`; {advice}", at=directive)
