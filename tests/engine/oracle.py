"""Plain PEGs, matched straight from their expressions. The engines share a lowering; this shares nothing."""

from macrojava.engine import expressions as e


def match(rules, expression, text, at, memo):
    """The end of the match and its nodes, as `support.plain` gives them; or None."""

    def again(part, start=at):
        return match(rules, part, text, start, memo)

    match expression:
        case e.Literal(word, token):
            end = at + len(word)
            whole_word = token and word[-1:].isalnum()
            runs_on = text[end : end + 1].isalnum() and text[end].isascii()
            return (end, []) if text[at:end] == word and not (whole_word and runs_on) else None
        case e.CharClass(ranges, negated):
            listed = at < len(text) and any(low <= ord(text[at]) <= high for low, high in ranges)
            return (at + 1, []) if at < len(text) and listed != negated else None
        case e.Reference(name):
            if (name, at) not in memo:
                memo[name, at] = again(rules[name])
            found = memo[name, at]
            return found and (found[0], [("rule", name, at, *found)])
        case e.Sequence(items):
            nodes = []
            for item in items:
                if (found := again(item, at)) is None:
                    return None
                at, nodes = found[0], nodes + found[1]
            return at, nodes
        case e.Choice(items):
            return next(filter(None, map(again, items)), None)
        case e.Repeat(item, "?"):
            return again(item) or (at, [])
        case e.Repeat(item, operator):
            end, nodes = at, []
            while (found := again(item, end)) and found[0] > end:
                end, nodes = found[0], nodes + found[1]
            return (end, nodes) if end > at or operator == "*" else None
        case e.Lookahead(item, negated):
            return (at, []) if (again(item) is None) == negated else None
        case e.Capture(name, e.Repeat(item, "?")):
            return again(e.Capture(name, item)) or (at, [])
        case e.Capture(name, item):
            found, role = again(item), "run" if isinstance(item, e.Repeat | e.Binary) else "capture"
            return found and (found[0], [(role, name, at, *found)])
        case e.Binary(item, "+/", other):
            return again(e.Sequence((item, e.Repeat(e.Sequence((other, item)), "*"))))
        case e.Binary(item, operator, other):
            step = e.Sequence((e.Lookahead(other, negated=True), item))
            return again(e.Sequence((e.Repeat(step, operator[0]), other)))
