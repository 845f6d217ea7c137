"""Random code in random templates, with clashing names, means what a cautious reference means.

One generator writes each program twice. The subject uses macros, as few parentheses and braces as
it can, and three names for everything. The reference is plain Java, with every operand in
parentheses, every body in braces, and a name of its own for each variable and label.
"""

import itertools
import random
from typing import NamedTuple

import pytest

from tests.support.expanding import Workshop

NAMES = ["a", "b", "c"]
BINARY = {"|": 3, "^": 4, "&": 5, "<<": 8, "+": 9, "-": 9, "*": 10}
TERNARY, UNARY, PRIMARY = 1, 11, 12
#: The text around two operands, the least rank of the first, and the rank of the whole.
PLAIN = {
    "ternary": ("{0} > 3 ? {1} : 5", 8, TERNARY),
    "cast": ("(int) {0}", UNARY, UNARY),
    "boxed": ("((Integer) {0}).hashCode()", PRIMARY, PRIMARY),
    "index": ("new int[] {{{0}, {1}}}[1]", 0, PRIMARY),
}
#: The same, with a variable that is in scope in the second.
BINDING = {
    "pattern": ("(Object) {0} instanceof Integer NAME ? {1} : 0", PRIMARY, TERNARY),
    "lambda": ("apply({0}, NAME -> {1})", 0, PRIMARY),
    "switch": (
        "switch (0) {{ default: int tNAME = {0}, NAME = tNAME; tNAME = {1}; yield tNAME; }}",
        0,
        UNARY,
    ),
}


class Code(NamedTuple):
    """`reference` takes the call's arguments and a suffix that makes the names of one expansion unique."""

    subject: str
    reference: object
    rank: int = PRIMARY
    open_if: bool = False


class Scope(NamedTuple):
    #: The reference's name for each variable and label, with `@` where an expansion's suffix goes.
    variables: dict
    labels: dict
    holes: tuple = ()
    depth: int = 0

    def deeper(self):
        return self._replace(depth=self.depth + 1)


def joined(template, *parts):
    return lambda given, suffix: template.replace("@", suffix).format(
        *(p.reference(given, suffix) for p in parts)
    )


def operand(code, least):
    return code.subject if code.rank >= least else f"({code.subject})"


class Writer:
    def __init__(self, seed):
        self.random, self.counter = random.Random(seed), itertools.count()
        self.macros = {"expression": [], "statement": []}

    def fresh(self, taken):
        free = [name for name in NAMES if name not in taken]
        return (self.random.choice(free), f"v{next(self.counter)}@") if free else (None, None)

    def call(self, kind, scope):
        name, template = self.random.choice(self.macros[kind])
        arguments = {"x": self.expression(scope), "y": self.expression(scope)}
        arguments |= {"s": self.statement(scope)} if kind == "statement" else {}
        written = f"{name} {{ {arguments['x'].subject}, {arguments['y'].subject} }}"

        def reference(given, suffix):
            inner = {hole: lambda c=code: c.reference(given, suffix) for hole, code in arguments.items()}
            return template.reference(inner, f"_{next(self.counter)}")

        if kind == "expression":
            return Code(written, reference)
        return Code(f"{written} {arguments['s'].subject}", reference, open_if=arguments["s"].open_if)

    def expression(self, scope):
        pick, inner = self.random.choice, scope.deeper()
        leaves = ["number", *["variable"] * 2 * bool(scope.variables), *["hole"] * 4 * bool(scope.holes)]
        forms = [
            "binary",
            "binary",
            "unary",
            "ternary",
            "cast",
            "boxed",
            "index",
            "pattern",
            "lambda",
            "switch",
        ]
        form = pick(leaves + (forms + ["call"] * 4 * bool(self.macros["expression"])) * (scope.depth < 3))
        name, unique = self.fresh(scope.variables)
        bound = inner._replace(variables={**scope.variables, name: unique})
        if form == "call":
            return self.call("expression", inner)
        if form == "variable":
            name = pick(sorted(scope.variables))
            return Code(name, joined(scope.variables[name]))
        if form == "hole":
            hole = pick(["x", "y"])
            return Code(f"#({hole})", lambda given, suffix: f"({given[hole]()})")
        if form == "number" or (name is None and form in BINDING):
            name = pick([str(self.random.randrange(1, 9)), *(n for n in NAMES if n not in scope.variables)])
            return (
                Code(name, joined(f"Main.{name}" if name in NAMES else name))
                if not scope.holes
                else Code("7", joined("7"))
            )
        one = self.expression(inner)
        two = self.expression(bound if form in BINDING else inner)
        if form == "binary":
            sign = pick(sorted(BINARY))
            written = f"{operand(one, BINARY[sign])} {sign} {operand(two, BINARY[sign] + 1)}"
            return Code(written, joined(f"({{}} {sign} {{}})", one, two), BINARY[sign])
        if form == "unary":
            sign = pick("-+~")
            text = operand(one, UNARY)
            return Code(sign + " " * (text[0] == sign) + text, joined(f"({sign}({{}}))", one), UNARY)
        if form in PLAIN:
            written, least, rank = PLAIN[form]
            reference = "(" + written.replace("{0}", "({0})") + ")"
            return Code(written.format(operand(one, least), two.subject), joined(reference, one, two), rank)
        written, least, rank = BINDING[form]
        reference = "(" + written.replace("{0}", "({0})").replace("NAME", unique) + ")"
        written = written.replace("tNAME", f"t{unique[:-1]}").replace("NAME", name)
        return Code(written.format(operand(one, least), two.subject), joined(reference, one, two), rank)

    def statement(self, scope):
        pick, inner = self.random.choice, scope.deeper()
        leaves = ["print", *["break"] * bool(scope.labels), *["hole"] * 3 * ("s" in scope.holes)]
        forms = [
            "if",
            "else",
            "else",
            "local",
            "local",
            "loop",
            *["call"] * 4 * bool(self.macros["statement"]),
        ]
        form, value = pick(leaves + forms * (scope.depth < 3)), self.expression(inner)
        name, unique = self.fresh(scope.variables)
        label, unique_label = self.fresh(scope.labels)
        test = f"{operand(value, 8)} > 4"
        if form == "call":
            return self.call("statement", inner)
        if form == "hole":
            return Code("#s", lambda given, suffix: f"{{ {given['s']()} }}")
        if form == "break":
            label = pick(sorted(scope.labels))
            return Code(
                f"if ({test}) break {label};",
                joined(f"if ({{}} > 4) break {scope.labels[label]};", value),
                open_if=True,
            )
        if form == "if":
            body = self.statement(inner)
            return Code(
                f"if ({test}) {body.subject}", joined("if ({} > 4) {{ {} }}", value, body), open_if=True
            )
        if form == "else":
            one, two = self.statement(inner), self.statement(inner)
            then = f"{{ {one.subject} }}" if one.open_if else one.subject
            reference = joined("if ({} > 4) {{ {} }} else {{ {} }}", value, one, two)
            return Code(f"if ({test}) {then} else {two.subject}", reference, open_if=two.open_if)
        if form == "print" or name is None or label is None:
            return Code(f"say({value.subject});", joined("say({});", value))
        bound = inner._replace(variables={**scope.variables, name: unique})
        if form == "local":
            one, two = self.statement(bound), self.statement(bound)
            written = f"{{ int {name} = {(start := self.random.randrange(9))}; {one.subject} {two.subject} }}"
            return Code(written, joined(f"{{{{ int {unique} = {start}; {{{{ {{}} }}}} {{}} }}}}", one, two))
        body = self.statement(bound._replace(labels={**scope.labels, label: unique_label}))
        written = f"{label}: for (int {name} : new int[] {{{value.subject}, 1}}) {body.subject}"
        reference = joined(
            f"{unique_label}: for (int {unique} : new int[] {{{{{{}}, 1}}}}) {{{{ {{}} }}}}", value, body
        )
        return Code(written, reference, open_if=body.open_if)

    def macro(self, kind, number):
        holes = ("x", "y", "s") if kind == "statement" else ("x", "y")
        template = getattr(self, kind)(Scope({}, {}, holes, depth=1))
        name, parent = f"@{kind[0]}{number}", "statement" if kind == "statement" else "primaryExpression"
        self.macros[kind].append((name, template))
        syntax = f'"{name}" "{{" x:expression "," y:expression "}}"' + " s:statement" * (kind == "statement")
        raw = self.random.choice(["", "raw "])
        body = f"return `{kind}[ {template.subject} ]`"
        return f"{raw}macro {kind.title()}{number} as {parent} : {syntax} {{ {body} }}\n"


def program(statements):
    methods = "\n".join(f"static void m{index}() {{ {text} }}" for index, text in enumerate(statements))
    calls = " ".join(f"m{index}(); say(-1);" for index in range(len(statements)))
    return f"""class Main {{
        static int a = 11, b = 12, c = 13;
        static void say(int n) {{ System.out.print(n + " "); }}
        static int apply(int n, java.util.function.IntUnaryOperator f) {{ return f.applyAsInt(n); }}
        {methods}
        public static void main(String[] args) {{ {calls} }}
    }}"""


@pytest.mark.parametrize(
    "seed", [*range(8), *(pytest.param(seed, marks=pytest.mark.extended) for seed in range(8, 60))]
)
def test_an_expansion_behaves_as_its_reference(seed, tmp_path, java):
    writer = Writer(seed)
    macros = "".join(writer.macro(kind, number) for number in range(4) for kind in writer.macros)
    codes = [writer.call("statement", Scope({}, {}, depth=1)) for _ in range(30)]
    references = [code.reference({}, "") for code in codes]
    kept = [(code.subject, text) for code, text in zip(codes, references, strict=True) if len(text) < 20_000]
    shop = Workshop(tmp_path, {"M.javam": macros}, requires=("M:*",), layout=("lines", "pretty")[seed % 2])
    translation = shop.translate(program([subject for subject, _ in kept]))
    assert translation.diagnostics == []
    assert translation.calls >= len(kept) > 10
    expected = java.run({"Main.java": program([reference for _, reference in kept])})
    assert java.run({"Main.java": translation.data}) == expected
