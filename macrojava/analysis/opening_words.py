"""The words that the calls of a macro open with, which is all that shows of a call before it parses."""

from __future__ import annotations

from macrojava.analysis.documentation import java_rules
from macrojava.engine import expressions as e
from macrojava.macros.language.model import Macro

_DEEPEST = 8


def opening_words(macro: Macro) -> list[str]:
    """The first fixed text of each alternative that has a letter, such as `unless`, `@Getter` or `mod`."""
    found = _openings(macro.rule.expression, macro, 0)[0]
    return [word for word in dict.fromkeys(found) if any(map(str.isalpha, word))]


def _openings(expression: e.Expression, macro: Macro, depth: int) -> tuple[list[str], bool]:
    """The texts, and whether what follows the expression may come first too."""
    match expression:
        case e.Literal(text):
            return [text], False
        case e.Reference(name):
            inner = next((each for each in macro.references if each.key == name), None)
            if inner and inner is not macro and depth < _DEEPEST:
                return _openings(inner.rule.expression, inner, depth + 1)
            text = _fixed_text(name)
            return [text] if text else [], not text  # an operand, or modifiers, before the macro's own word
        case e.Choice(items):
            options = [_openings(item, macro, depth) for item in items]
            return [word for words, _ in options for word in words], any(passes for _, passes in options)
        case e.Sequence(items):
            found: list[str] = []
            for index, item in enumerate(items):
                words, passes = _openings(item, macro, depth)
                if not passes and words in (["@"], ["#"], ["."], ["$"]):
                    rest, _ = _openings(e.Sequence(items[index + 1 :]), macro, depth)
                    words = [words[0] + each for each in rest]
                found += words
                if not passes:
                    return found, False
            return found, True
        case e.Repeat(item, operator):
            words, passes = _openings(item, macro, depth)
            return words, passes or operator != "+"
        case e.Capture(_, item) | e.Binary(item):
            return _openings(item, macro, depth)
        case e.Lookahead():
            return [], True
        case e.CharClass() | e.Scanner():
            return [], False


def _fixed_text(name: str) -> str:
    """Of a Java token such as `_for` or `at`."""
    rule = java_rules().get(name)
    first = e.steps(rule.expression)[0] if rule and rule.silent else None
    return first.text if isinstance(first, e.Literal) else ""
