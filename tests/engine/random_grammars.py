"""Random grammars, random changes to them, and texts that they come close to matching."""

from contextlib import suppress

from macrojava.engine import expressions as e
from macrojava.engine.notation import read_expression
from macrojava.engine.rules import GrammarError, Operator, Restriction, define
from tests.engine.support import rules_of

ALPHABET = "aaabbbc  +-(.\0é😀\n"
LITERALS = [
    "a",
    "b",
    "c",
    "ab",
    "ba",
    "abc",
    "aa",
    "bb",
    "+",
    "++",
    "-",
    "(",
    "a+",
    ".",
    "\\0",
    "é",
    "é😀",
    "",
]
CLASSES = ["[ab]", "[a-c]", "[b]", "^[a]", "^[ab+]", "_", "[\\0a]", "[é]", "^[é\\0]", "[a-é]", "[ \\n]", "[]"]
SPACINGS = ["[ ]*", '([ \\n]+ | "("- _ *+ "."-)*', '(" "- | "--"- ^[\\n]*)*', '([ ]+ | "."- [ab])*', "[ ]?"]
WORDS = ["[a-c]+", '!(("ab"- | "a"- | "bb"- | "c"-) ![a-c]) [a-cé] [a-c]*', "[ab] [a-c]* [ ]*"]
OPERATORS = ['"+"', '"-"', '"++"', '"."', '"("', '"ab"', '"c"', '"+"- ![+]']
CHECKS = {"mode": None, "short": lambda node, text: node[2] - node[1] < 3}
SCANNERS = {"pair": lambda text, at: at + 2 if text.startswith("bb", at) else -1}


def expression(random, names, depth=3, *, hooks=False):
    def inner():
        return f"({expression(random, names, depth - 1, hooks=hooks)})"

    forms = ["literal", "bare", "class", *["rule"] * 3 * bool(names), *["hook"] * hooks]
    forms += (
        ["sequence"] * 7 + ["choice"] * 3 + ["repeat"] * 3 + ["peek", "capture", "binary"] if depth else []
    )
    match random.choice(forms):
        case "literal":
            return f'"{random.choice(LITERALS)}"'
        case "bare":
            return f'"{random.choice(LITERALS)}"-'
        case "class":
            return random.choice(CLASSES)
        case "rule":
            return random.choice(names)
        case "hook":
            return random.choice(["<mode>", "<pair>", "word<short>", f"{random.choice(names)}<mode>"])
        case "sequence":
            return " ".join(inner() for _ in range(random.randint(2, 3)))
        case "choice":
            return " | ".join(inner() for _ in range(random.randint(2, 4)))
        case "repeat":
            return inner() + random.choice("?*+")
        case "peek":
            return random.choice("!&") + inner()
        case "capture":
            return f"{random.choice('xy')}:{inner()}{random.choice(['', '', '?', '*'])}"
        case "binary":
            return f"{inner()} {random.choice(['*+', '++', '+/'])} {inner()}"


def alternative(random, names, *, hooks=False):
    """Many begin with a rule, since that is what left recursion and look-ahead guards are about."""
    first = random.choice([*names, "word", "word", *[""] * (len(names) + 2)])
    return f"{first} ({expression(random, names, random.randint(0, 2), hooks=hooks)})"


def operator_form(random, operand, names):
    one, two = random.choice(OPERATORS), random.choice(OPERATORS)
    forms = [
        "@ # @",
        "@ # @",
        "l:@ # r:@",
        "# @",
        "@ #",
        "@ # @ % @",
        "# @ %",
        "@ @",
        "@ # $",
        "$ # @",
        "@ #? %",
    ]
    meanings = {"@": operand, "#": f"({one})", "%": two, "$": random.choice(names)}
    return "".join(meanings.get(char, char) for char in random.choice(forms))


def grammar(random, *, builtin=False, group=False):
    """The notation, and the names of its rules."""
    own = [f"r{index}" for index in range(random.randint(1, 4))]
    levels = [f"l{index}" for index in range(random.randint(2, 4))] if group else []
    names = [*own, "word", *["term"] * group, *levels]
    lines = [f"{'memo ' * builtin}word ::= {random.choice(WORDS)} ;"]
    for name in own:
        marks = random.choice(["", "", "memo ", "token ", "fragment ", "atomic ", "fragment memo "])
        options = [alternative(random, names, hooks=builtin) for _ in range(random.randint(1, 3))]
        lines.append(f"{marks}{name} ::= {' | '.join(options)} ;")
    if group:
        lines.append("precedence term {")
        for name in levels[:-1]:
            forms = " | ".join(operator_form(random, "term", names) for _ in range(random.randint(1, 2)))
            lines.append(f"  {random.choice(['left', 'right', 'nonassoc', ''])} {name} ::= {forms} ;")
        lines.append(f'  {levels[-1]} ::= {random.choice(["word", "[ab]", "r0"])} | "(" term "." ; }}')
    if random.random() < 0.6:
        lines += [f"fragment space ::= {random.choice(SPACINGS)} ;", "fragment spacing ::= space ;"]
        names.append("space")
    if random.random() < 0.3:
        lines.append("fragment letterOrDigit ::= [a-cé] ;")
    return "\n".join(lines), names


def changes(random, names):
    """What macros do to a grammar: each a method of `RuleSet` and its arguments."""
    found, names, levels = [], list(names), [name for name in names if name[0] == "l"]
    for index in range(random.randint(1, 3)):
        name, parent = f"m{index}", random.choice(names)
        syntax = alternative(random, names)
        match random.choice(
            ["macro", "prioritary", "alternative", "restriction", *["operator"] * bool(levels)]
        ):
            case "macro" | "prioritary" as kind:
                rule = define(name, read_expression(syntax))
                rule.kind.action = name
                found += [("define", rule), ("add", parent, e.Reference(name), kind == "prioritary")]
                found += [("prioritise", name)] * (kind == "prioritary")
                names.append(name)
            case "alternative":
                found.append(("add", parent, read_expression(syntax), random.random() < 0.5))
                found += [("remove", parent, None)] * (random.random() < 0.4)
            case "restriction":
                mode, context = (
                    random.choice(["disable", "confine", "reserve"]),
                    random.choice([None, *names]),
                )
                found.append(("restrict", Restriction(mode, parent, context, "no", "ab")))
            case "operator":
                place = (
                    random.choice(["left", "right", "nonassoc"]),
                    random.choice(["above", "below", "with"]),
                )
                found.append(("define", define(name, read_expression(operator_form(random, "term", names)))))
                found.append(("add_operator", Operator(name, *place, random.choice(levels))))
                levels.append(name)
    return found


def apply(changes, rules):
    for method, *arguments in changes:
        if method == "add":
            rules.add(*arguments[:2], first=arguments[2])
        elif method == "remove":
            with suppress(GrammarError, IndexError):  # it may have none of its own
                rules.remove(arguments[0], rules.rules[arguments[0]].alternatives[0])
        else:
            getattr(rules, method)(*arguments)
    return rules


def fresh_rules(notation, builtin):
    return rules_of(notation, builtin=builtin, checks=CHECKS)


def texts(random, program, rule, count):
    """Mostly sentences of the rule, give or take a character."""
    for _ in range(count):
        text = _sentence(random, program, e.Reference(rule), 7)[:10]
        at = random.randint(0, len(text))
        noise = "".join(random.choices(ALPHABET, k=random.choice([0, 0, 1, 3])))
        yield text[:at] + noise + text[at + (random.random() < 0.2) :]


def _sentence(random, program, expression, depth):
    def of(part):
        return _sentence(random, program, part, depth - 1)

    match expression:
        case e.Literal(text, token):
            return text + random.choice(["", "", " ", "  ", " (a."]) * token
        case e.CharClass(ranges, negated):
            fitting = [c for c in ALPHABET if any(low <= ord(c) <= high for low, high in ranges) != negated]
            return random.choice(fitting or [""])
        case _ if depth < 0:
            return random.choice("ab")
        case e.Reference(name):
            groups = [group for group in program.description.groups if name in dict(group.levels)]
            operators = [each.rule for each in program.description.operators] if groups else []
            rules = [name, *operators, *(level for group in groups for level, _ in group.levels)]
            options = [each for rule in rules for each in program.rules[rule].alternatives]
            return of(random.choice(options)) if options else ""
        case e.Sequence(items):
            return "".join(map(of, items))
        case e.Choice(items):
            return of(random.choice(items))
        case e.Repeat(item, operator):
            return "".join(of(item) for _ in range(random.randint(operator == "+", 1 + (operator != "?"))))
        case e.Capture(_, item):
            return of(item)
        case e.Binary(item, operator, other):
            return of(item) + of(other) + (of(item) if operator == "+/" else "")
        case e.Scanner(name):
            return "bb" * (name == "pair")
        case e.Lookahead():
            return ""
