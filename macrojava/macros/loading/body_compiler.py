"""Compiles the Python of a macro file, so that each line keeps its number."""

from __future__ import annotations

import ast
import keyword
import re
import warnings
from collections.abc import Callable, Sequence
from types import CodeType

from macrojava.java.files import Excerpt, JavaFile
from macrojava.macros.authoring.quotation import Blank, Home, Quotation
from macrojava.macros.language.body_scanner import Code, Hole, Quoted, Span, scan_python
from macrojava.macros.language.model import MacroFile
from macrojava.text.diagnostics import MacroError, Note, error
from macrojava.text.files import NEWLINE, TextFile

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


class PythonCompiler:
    """`rule_key` gives the key for a quotation's rule name, or raises."""

    def __init__(self, home: Home, rule_key: Callable[[str, TextFile, int], str]) -> None:
        self._home, self._file, self._rule_key = home, home.file, rule_key
        self.quotations: list[Quotation] = []
        self._captures: Sequence[str] = ()
        #: By the file name in their code objects.
        self.sources: dict[str, TextFile] = {}

    def block(self, text: TextFile, start: int) -> CodeType:
        """The code between braces, from the offset after the opening one."""
        return self._compiled(self._statements(text, start), text)

    def function(self, name: str, parameters: Sequence[str], text: TextFile, start: int) -> CodeType:
        """Code that defines a body as the function `__body__`."""
        (definition,) = ast.parse(f"def __body__({', '.join(parameters)}): pass").body
        assert isinstance(definition, ast.FunctionDef)
        ast.increment_lineno(definition, TextFile.position(text, start)[0] - 1)
        self._captures = parameters[1:]
        definition.body = self._statements(text, start) or definition.body
        self._captures = ()
        definition.end_lineno = definition.body[-1].end_lineno
        definition.end_col_offset = (
            0 if definition.end_lineno != definition.lineno else definition.end_col_offset
        )
        code = self._compiled([definition], text)
        definition.name = name.replace("$", "_")
        renamed = (c.replace(co_name=name) if isinstance(c, CodeType) else c for c in code.co_consts)
        return code.replace(co_consts=tuple(renamed))

    def _compiled(self, statements: list[ast.stmt], text: TextFile) -> CodeType:
        name = (
            text.path
            if text is self._file.text
            else f"<macro made at {text.location(0)}, {len(self.sources)}>"
        )
        self.sources[name] = text
        self._file.python += statements
        try:
            return compile(ast.Module(statements, []), name, "exec", dont_inherit=True)
        except SyntaxError as fault:
            raise python_error(fault, text) from None

    def _statements(self, text: TextFile, start: int) -> list[ast.stmt]:
        code, end = scan_python(text.text, start)
        first_line = TextFile.position(text, start)[0]
        source = _dedented(NEWLINE.sub("\n", self._translated(code, text))).replace(_INNER_BREAK, "\n")
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                return ast.parse("\n" * (first_line - 1) + source).body
        except SyntaxError as fault:
            fault.lineno = min(max(fault.lineno or 0, first_line), TextFile.position(text, end)[0])
            raise python_error(fault, text) from None
        except (ValueError, RecursionError, MemoryError) as fault:
            raise error(f"this is not valid Python: {fault}", text.location(start - 1)) from None

    def _translated(self, code: Code, text: TextFile) -> str:
        return "".join(
            self._call(part, text) if isinstance(part, Quoted) else _python(part, text) for part in code
        )

    def _call(self, quoted: Quoted, text: TextFile) -> str:
        """A call of the quotation's object, with each operand on the line where it was written."""
        parts: list[JavaFile | Blank] = []
        arguments, at = "", quoted.start
        for part in quoted.parts:
            if isinstance(part, Span):
                parts.append(Excerpt(text.text[part.start : part.end], text, part.start))
                continue
            last = part.operand[-1].end
            before, between, after = (
                Excerpt(each, text, part.start) for each in part.separators or ("",) * 3
            )
            parts.append(Blank(text.location(part.start, last), part.separators and (before, between, after)))
            arguments += f"{_breaks(text, at, part.operand[0].start)}({self._operand(part, text)}), "
            at = last
        rule = self._rule_key(quoted.rule, text, text.text.index(quoted.rule, quoted.start))
        self.quotations.append(
            Quotation(rule, _trimmed(parts), self._home, text.location(quoted.start, quoted.end))
        )
        return f"{QUOTATIONS}[{len(self.quotations) - 1}]({arguments}{_breaks(text, at, quoted.end)})"

    def _operand(self, hole: Hole, text: TextFile) -> str:
        first, *rest = hole.operand
        if (method := _LIST_METHOD.match(text.text, first.start)) and method[1] in self._captures:
            message = (
                f"`{method[2]}` would run in Python, on the capture; write `#({method[1]})` if Java follows"
            )
            raise error(message, text.location(hole.start, method.end()))
        name = self._translated([first], text)
        return (name if name in ("None", "True", "False") else variable_for(name)) + self._translated(
            rest, text
        )


def _python(span: Span, text: TextFile) -> str:
    code = text.text[span.start : span.end]
    return NEWLINE.sub(_INNER_BREAK, code) if span.is_string else code


def _breaks(text: TextFile, start: int, end: int) -> str:
    return _INNER_BREAK * len(NEWLINE.findall(text.text, start, end))


def _trimmed(parts: list[JavaFile | Blank]) -> list[JavaFile | Blank]:
    """The white space just inside a quotation's brackets is not part of it."""
    if parts and isinstance(first := parts[0], Excerpt):
        rest = first.raw.lstrip()
        parts[0] = Excerpt(rest, first.holder, first.at + len(first.raw) - len(rest))
    if parts and isinstance(last := parts[-1], Excerpt):
        parts[-1] = Excerpt(last.raw.rstrip(), last.holder, last.at)
    return [part for part in parts if isinstance(part, Blank) or part.raw]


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


def dumped(file: MacroFile) -> str:
    """A macro file's Python, for reading: each quotation is a call of the object that holds its text."""
    quotations = vars(file.module)[QUOTATIONS]
    listed = [f"# {QUOTATIONS}[{index}]: {each!r}" for index, each in enumerate(quotations)]
    return "\n".join(
        [f"# Compiled from {file.name}.", *listed, "", ast.unparse(ast.Module(file.python, [])), ""]
    )
