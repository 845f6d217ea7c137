"""Turns a body, or a `python` block, into plain Python in which each line keeps its number.

return `statement[ if (!#c) #block ]`        return __quotations__[0]((c), (block), )
"""

from __future__ import annotations

import ast
import keyword
import re
import warnings
from collections.abc import Sequence
from types import CodeType
from typing import NamedTuple, TypeAlias

from macrojava.macros.language.body_scanner import Code, Hole, Quoted, Span, scan_python
from macrojava.text.diagnostics import MacroError, Note, error
from macrojava.text.files import NEWLINE, TextFile

#: Of a body: its macro's name, and its parameters.
Signature: TypeAlias = tuple[str, Sequence[str]]
QUOTATIONS = "__quotations__"
#: Stands for a line break inside a string or a quotation, where indentation is not Python's.
_INNER_BREAK = "\ue000"
_LIST_METHOD = re.compile(
    r"(\w+)\.(append|clear|copy|count|extend|index|insert|pop|remove|reverse|sort)(?=\()"
)
_PARAMETERS_AFTER_HOLE = re.compile(
    r"#(\w[\w.]*)\((?:final )?[\w.<>\[\]]+ (?!for |if |in |or |and )\w+ *[,)]"
)
_LOOKS_LIKE_JAVA = re.compile(r";[\s}]*$|\{\s*$|^\s*//")


def variable_for(capture: str) -> str:
    return f"{capture}_" if keyword.iskeyword(capture) else capture


class Quote(NamedTuple):
    """A quotation as offsets in its text. This is plain data, which the user's cache can keep."""

    rule: str
    start: int
    end: int
    #: The start and end of each stretch of text, and of each hole, which has its separators after those.
    parts: list[tuple[int, int] | tuple[int, int, tuple[str, str, str] | None]]


class PlainPython:
    """Of the code from `start` to its closing brace. Its quotations are numbered from `first`."""

    def __init__(self, text: TextFile, start: int, signature: Signature | None, first: int) -> None:
        self._text, self._signature, self._first = text, signature, first
        self._captures = signature[1][1:] if signature else ()
        self.quotes: list[Quote] = []
        self._start, self._statements = start, self._parsed(start)

    def compiled(self, path: str) -> CodeType:
        """A body is defined as the function `__body__`."""
        try:
            return compile(self._module("__body__"), path, "exec", dont_inherit=True)
        except SyntaxError as fault:
            raise python_error(fault, self._text) from None

    def shown(self) -> list[ast.stmt]:
        return self._module(self._signature[0].replace("$", "_") if self._signature else "").body

    def _module(self, function: str) -> ast.Module:
        if self._signature is None:
            return ast.Module(self._statements, [])
        (definition,) = ast.parse(f"def __body__({', '.join(self._signature[1])}): pass").body
        assert isinstance(definition, ast.FunctionDef)
        ast.increment_lineno(definition, TextFile.position(self._text, self._start)[0] - 1)
        definition.name, definition.body = function, self._statements or definition.body
        definition.end_lineno = definition.body[-1].end_lineno
        if definition.end_lineno != definition.lineno:
            definition.end_col_offset = 0
        return ast.Module([definition], [])

    def _parsed(self, start: int) -> list[ast.stmt]:
        text = self._text
        code, end = scan_python(text.text, start)
        first_line = TextFile.position(text, start)[0]
        source = _dedented(NEWLINE.sub("\n", self._translated(code))).replace(_INNER_BREAK, "\n")
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                return ast.parse("\n" * (first_line - 1) + source).body
        except SyntaxError as fault:
            fault.lineno = min(max(fault.lineno or 0, first_line), TextFile.position(text, end)[0])
            raise python_error(fault, text) from None
        except (ValueError, RecursionError, MemoryError) as fault:
            raise error(f"this is not valid Python: {fault}", text.location(start - 1)) from None

    def _translated(self, code: Code) -> str:
        return "".join(
            self._call(part) if isinstance(part, Quoted) else _python(part, self._text) for part in code
        )

    def _call(self, quoted: Quoted) -> str:
        """A call of the quotation's object, with each operand on the line where it was written."""
        quote = Quote(quoted.rule, quoted.start, quoted.end, [])
        text, arguments, at = self._text, "", quoted.start
        for part in quoted.parts:
            if isinstance(part, Span):
                quote.parts.append((part.start, part.end))
                continue
            arguments += f"{_breaks(text, at, part.operand[0].start)}({self._operand(part)}), "
            quote.parts.append((part.start, at := part.operand[-1].end, part.separators))
        self.quotes.append(quote)
        number = self._first + len(self.quotes) - 1
        return f"{QUOTATIONS}[{number}]({arguments}{_breaks(text, at, quoted.end)})"

    def _operand(self, hole: Hole) -> str:
        (first, *rest), text = hole.operand, self._text
        if (method := _LIST_METHOD.match(text.text, first.start)) and method[1] in self._captures:
            message = (
                f"`{method[2]}` would run in Python, on the capture; write `#({method[1]})` if Java follows"
            )
            raise error(message, text.location(hole.start, method.end()))
        name = self._translated([first])
        return (name if name in ("None", "True", "False") else variable_for(name)) + self._translated(rest)


def _python(span: Span, text: TextFile) -> str:
    code = text.text[span.start : span.end]
    return NEWLINE.sub(_INNER_BREAK, code) if span.is_string else code


def _breaks(text: TextFile, start: int, end: int) -> str:
    return _INNER_BREAK * len(NEWLINE.findall(text.text, start, end))


def _dedented(source: str) -> str:
    """Code may start on the line of the opening brace, where its indentation means nothing."""
    first, *rest = source.split("\n")
    indents = [line[: len(line) - len(code)] for line in rest if (code := line.lstrip()) and code[0] != "#"]
    margin = indents[0] if indents else ""
    if first.partition("#")[0].rstrip().endswith(":"):
        margin = "" if (least := min(indents, key=len, default="")) == margin else least
    return "\n".join([first.lstrip(), *(line.removeprefix(margin) for line in rest)])


def python_error(fault: SyntaxError, text: TextFile) -> MacroError:
    location = text.line_location(fault.lineno or 1)
    as_java = _LOOKS_LIKE_JAVA.search(location.source_line) and text.path.endswith(".javam")
    notes = [Note("a macro's body is Python, not Java; Java goes inside quotations")] if as_java else []
    if call := _PARAMETERS_AFTER_HOLE.search(location.source_line):
        location = location._replace(column=call.start() + 1, width=len(call[1]) + 2)
        notes = [Note(f"this bracket goes on with Python; write `#({call[1]})` if Java follows")]
    return error(f"this is not valid Python: {fault.msg}", location, *notes)
