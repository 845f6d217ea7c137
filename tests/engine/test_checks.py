import pytest

from macrojava.engine import checks, hiding
from macrojava.engine import expressions as e
from macrojava.engine.notation import read_expression
from macrojava.engine.rules import GrammarError, Operator, define
from macrojava.java.grammar import java_parser, java_rules
from tests.engine import random_grammars as made
from tests.engine.support import compiled, rules_of
from tests.engine.test_equivalence import over_random_grammars, parser_of

SUMS = 'precedence term { left sum ::= term "+" term ; atom ::= [0-9] ; }'


def fault_of(rules, names=None):
    with pytest.raises(GrammarError) as raised:
        checks.check(rules.parser.program, names or rules.rules)
    return raised.value


@pytest.mark.parametrize(
    ("notation", "message"),
    [
        ('a ::= "x" ‸b ;', "there is no rule `b`"),
        ('a ::= ‸("x"?)* ;', '`("x"?)*` repeats something that can match the empty text'),
        ('a ::= "x" ‸b+ ; b ::= c | "y" ; c ::= !"z" ;', "`b+` repeats something"),
        ('a ::= ‸b *+ "x" ; b ::= "" ;', '`b *+ "x"` repeats something'),
        ('a ::= ‸"x"? +/ ","? ;', '`"x"? +/ ","?` repeats something'),
        ('a ::= ‸a "x" ;', "`a` is left-recursive with no way out"),
        ('a ::= ‸b "x" ; b ::= c ; c ::= a | b ;', "`a` is left-recursive through `b`, `c` with no way out"),
        ('a ::= ‸b "x" ; b ::= "y"? a ;', "`a` is left-recursive through `b` with no way out"),
        ('user ::= a ; a ::= ‸"(" a ")" ;', "`a` is recursive with no way out"),
        ('precedence t { left sum ::= t "+" t ; }', "`t` is left-recursive with no way out"),
        ('precedence t { not ::= "!"? t ; atom ::= "x" ; }', "a prefix operator must consume something"),
    ],
)
def test_a_faulty_grammar_is_refused(notation, message):
    fault = fault_of(rules_of(notation.replace("‸", "")))
    assert fault.message.startswith(message)
    assert fault.at == notation.find("‸")


@pytest.mark.parametrize(
    "notation",
    [
        'a ::= "x"? +/ "," ;',
        'a ::= a "x" | b ; b ::= a "y" | "z" ;',
        'a ::= a? "x" ;',
        'a ::= "(" a* ")" ;',
        'a ::= "x" !a ;',
        SUMS,
    ],
)
def test_a_sound_grammar_passes(notation):
    rules = rules_of(notation)
    assert checks.check(rules.parser.program, rules.rules) is None


def test_a_rule_that_makes_another_repeat_nothing_is_blamed():
    rules = rules_of('list ::= item* ; item ::= "x" ; Maybe ::= "y"? ;')
    rules.add("item", e.Reference("Maybe"))
    fault = fault_of(rules, ["Maybe"])
    assert fault.rule == "Maybe"
    assert fault.message == "`Maybe` can match the empty text, so `item*` in `list` would never end"


@pytest.mark.parametrize(
    ("operators", "message"),
    [
        (["A left above B", "B left above A"], "contradictory precedence: A is above B, B is above A"),
        (["A left with A"], "contradictory precedence: A is with A"),
        (["A right with sum"], "contradictory precedence: `A` is right, but shares its level with `sum`"),
        (["A left above other"], "`other` is neither a precedence level nor an operator"),
        (["A left above sum x:term"], "the operator `A` is nothing but an operand"),
        (['A left above sum "x"'], "the operator `A` has no operand"),
    ],
)
def test_a_faulty_operator_is_refused(operators, message):
    rules = rules_of(f'{SUMS} other ::= "x" ;')
    for name, *place in map(str.split, operators):
        rules.define(define(name, read_expression(place[3] if place[3:] else f'term "{name}" term')))
        rules.add_operator(Operator(name, *place[:3]))
    assert fault_of(rules).message.startswith(message)


def hidden(syntax):
    rules = java_rules()
    rules.define(define("rule", read_expression(syntax)))
    return [each.message for each in hiding.hidden_alternatives(rules.parser.program, ["rule"])]


@pytest.mark.parametrize(
    ("first", "later"),
    [
        ('"a"', '"a" "b"'),
        ('"<"', '"<="'),
        ('"a"-', '"ab"'),
        ('"a"?', '"b"'),
        ('"a" "b"*', '"a" "c"'),
        ("x:type", "y:type identifier"),
        ("[a-z]", '"b"'),
        ("identifier", '"word" "!"'),
    ],
)
def test_a_hidden_alternative_is_reported(first, later):
    assert hidden(f"{first} | {later}") == [
        f"`{later}` is never reached: `{first}` comes first, and matches wherever it does"
    ]


@pytest.mark.parametrize(
    "syntax",
    [
        '"a" "b" | "a"',
        '"a" | "ab"',
        '"<=" | "<"',
        '"a" | "a"-',
        '"a" | "a"- "b"',
        '"a" !"b" | "a" "b"',
        'identifier | "class"',
        'identifier | "in"- "t"',
        'identifier | "1"',
        'rule "+" | "x" | "x" rule',
        '"a" | "a\\u00A2"',
    ],
)
def test_a_reachable_alternative_is_not_reported(syntax):
    assert hidden(syntax) == []


def test_the_java_grammar_passes_its_own_checks():
    program = java_parser().program
    checks.check(program, program.rules)
    assert [each.message for each in hiding.hidden_alternatives(program, program.rules)] == []


@over_random_grammars
def test_wherever_a_hidden_alternative_matches_so_does_the_one_before_it(random):
    def steps():
        words = [
            "word",
            "r",
            *(f'"{each}"{bare}' for each in made.LITERALS for bare in ("", "-")),
            *made.CLASSES,
        ]
        return " ".join(
            random.choice(words) + random.choice(["", "", "", "?"]) for _ in range(random.randint(1, 2))
        )

    letters = random.choice(["", "fragment letterOrDigit ::= [a-cé.] ;"])
    others = (
        f'atomic word ::= {random.choice(made.WORDS)} ; r ::= "a" "b" ; fragment spacing ::= [ ]* ; {letters}'
    )
    parser = parser_of(rules_of(others + "".join(f"s{index} ::= {steps()} ;" for index in range(12))))
    rules = [rule for name, rule in parser.program.rules.items() if name[1:].isdigit()]
    for first, later in ((first, later) for first in rules for later in rules):
        if hiding.hidden_by([first.expression], later.expression, "r", parser.program):
            for text in made.texts(random, parser.program, later.kind.key, 8):
                if compiled(parser, later.kind.key, text):
                    assert compiled(parser, first.kind.key, text), (first.expression, later.expression, text)
