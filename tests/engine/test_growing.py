"""Grammars that change: alternatives, left recursion, operators, priority and contexts."""

import pytest

from macrojava.engine import expressions as e
from macrojava.engine.grammar import RuleSet
from macrojava.engine.notation import read_expression
from macrojava.engine.rules import GrammarError, Operator, Restriction, define
from macrojava.java.grammar import java_parser, java_rules
from tests.engine.support import bracketed, compiled, interpreted, plain, rules_of

ARITHMETIC = """precedence term {
    nonassoc equal ::= term "=" term ;
    right choice ::= term "?" term ":" term ;
    left sum ::= term "+" term | term "-" term ;
    negation ::= "-" term ;
    factorial ::= term "!" ;
    atom ::= [a-z] | "(" term ")" ;
}"""


def reading(rules, rule, text):
    """How a text groups, by both engines; None unless all of it matches."""
    node = compiled(rules.parser, rule, text)
    assert plain(node) == plain(interpreted(rules.parser, rule, text))
    return bracketed(node, text) if node and node[2] == len(text) else None


def source_of(grouped):
    return grouped.replace("[", "").replace("]", "")


def test_a_rule_gains_and_loses_alternatives_between_parses():
    rules, longer = rules_of('list ::= item+ ; item ::= "a"- ;'), read_expression('"ab"-')
    assert reading(rules, "list", "aab") is None
    rules.add("item", longer)
    assert reading(rules, "list", "aab") is None
    rules.remove("item", longer)
    rules.add("item", longer, first=True)
    assert reading(rules, "list", "aab") == "[a[ab]]"
    rules.remove("item", read_expression('"a"-'))
    assert (reading(rules, "list", "abab"), reading(rules, "list", "a")) == ("[[ab][ab]]", None)
    with pytest.raises(GrammarError, match="`item` has no such alternative"):
        rules.remove("item", read_expression('"a"-'))


def test_a_text_is_read_on_from_the_middle_with_new_rules():
    rules, text = rules_of('list ::= item* ; item ::= "a"- ;'), "aabab"
    before = rules.parser
    middle = compiled(before, "list", text)[2]
    rules.add("item", read_expression('"b"-'))
    assert (middle, compiled(rules.parser, "list", text, middle)[2]) == (2, 5)
    assert compiled(before, "list", text)[2] == 2


def test_losing_an_alternative_can_end_a_left_recursion():
    base = rules_of('a ::= "x"- | sign a "y"- ; sign ::= "-"- | "" ;').parser.program
    rules = RuleSet(base)
    rules.remove("sign", read_expression('""'))
    assert (set(base.lowered.analysis.cycles), rules.parser.program.lowered.analysis.cycles) == ({"a"}, {})


def test_a_new_macro_shares_the_code_of_the_rules_that_it_leaves_alone():
    rules, base = java_rules(), java_parser().program
    rules.define(define("Unless", read_expression('"unless" expression block')))
    rules.add("statement", e.Reference("Unless"))
    program = rules.parser.program
    own = {name for name in base.lowered.procedures if program.source(name) is not base.source(name)}
    assert "statement" in own
    assert len(own) < len(base.lowered.procedures) / 20


@pytest.mark.parametrize(
    ("notation", "grouped"),
    [
        ('a ::= a "-" [x] | [x] ;', "[[x-x]-x]"),
        ('a ::= [x] | a "-" [x] ;', "[[x-x]-x]"),
        ('a ::= a "-" a | [x] ;', "[[[x-x]-x]-x]"),
        ('a ::= [x] "-" a | [x] ;', "[x-[x-x]]"),
        ('a ::= b "-" [x] | [x] ; b ::= a ;', "[[x-x]-x]"),
        ('a ::= call | field | [x] ; call ::= a "()" ; field ::= a "." [x] ;', "[[[[x.x]()].x]()]"),
        ('token a ::= n:(a "-") | [x] [x] ;', "[[xx-]-]"),
        ('a ::= "!"? a "-" | [x] ;', "[[x-]-]"),
        ('a ::= a "+" b | b ; b ::= b "*" [x] | [x] ;', "[[x+[[x*x]*x]]+x]"),
    ],
)
def test_left_recursion_associates_to_the_left(notation, grouped):
    assert reading(rules_of(notation), "a", source_of(grouped)) == grouped


@pytest.mark.parametrize(
    "grouped",
    [
        "[[a-b]+c]",
        "[[-a]+[-[b!]]]",
        "[a?b:[c?d:e]]",
        "[a?[b=c]:[d+e]]",
        "[[a+b]=c]",
        "[[a!]!]",
        "[a-[([b-c])]]",
    ],
)
def test_a_precedence_group_orders_its_levels(grouped):
    assert reading(rules_of(ARITHMETIC), "term", source_of(grouped)) == grouped


def test_a_macro_that_starts_with_an_operand_leaves_other_primaries_as_they_are():
    rules = java_rules()
    rules.define(define("Twice", read_expression('expression "!!"')))
    rules.add("primaryExpression", e.Reference("Twice"))
    rules.define(define("Power", read_expression('expression "**" expression')))
    rules.add_operator(Operator("Power", "right", "above", "multiplicativeExpression"))
    assert plain(compiled(rules.parser, "expression", "a + 1")) == plain(
        compiled(java_parser(), "expression", "a + 1")
    )
    assert compiled(rules.parser, "expression", "a !!")[2] == 4


def test_a_prioritary_rule_may_begin_with_a_tighter_level_than_its_own():
    rules = rules_of(f'{ARITHMETIC} helper ::= "c"- | atom "~" ;')
    rules.define(define("New", e.Reference("helper")))
    rules.add("sum", e.Reference("New"), first=True)
    rules.prioritise("New")
    assert reading(rules, "term", "a~+b") == "[[a~]+b]"


def test_a_level_that_does_not_associate_does_not_chain():
    assert reading(rules_of(ARITHMETIC), "term", "a=b=c") is None


@pytest.mark.parametrize(
    ("place", "syntax", "grouped"),
    [
        ("right above sum", 'term "^" term', "[a+[b^[c^d]]]"),
        ("left below sum", 'term "^" term', "[[[a+b]^c]^d]"),
        ("left with sum", 'term "^" term', "[[[a+b]^c]+d]"),
        ("left above sum", 'term "++" term', "[a+[b++c]]"),
        ("left below sum", 'term "--" term', "[[a-b]--c]"),
        ("right below sum", '"~" term', "[a+[~[b+c]]]"),
        ("left below sum", 'term "%"', "[[a+b]%]"),
        ("left above negation", 'term "<" term ">"', "[-[[a<[b+c]>]<d>]]"),
    ],
)
def test_an_operator_takes_its_declared_place(place, syntax, grouped):
    rules = rules_of(ARITHMETIC)
    rules.define(define("New", read_expression(syntax)))
    rules.add_operator(Operator("New", *place.split()))
    assert reading(rules, "term", source_of(grouped)) == grouped


@pytest.mark.parametrize(("prioritary", "grouped"), [(False, "[[ab]c]"), (True, "[a[bc]]")])
def test_a_prioritary_rule_wins_wherever_it_may_begin(prioritary, grouped):
    rules = rules_of(
        'top ::= pair | one ; pair ::= two [c] ; two ::= [a] [b] ; one ::= "z"- ; end ::= "bc"- ;'
    )
    rules.define(define("New", read_expression("[a] end")))
    rules.add("one", e.Reference("New"), first=True)
    if prioritary:
        rules.prioritise("New")
    assert reading(rules, "top", "abc") == grouped


@pytest.mark.parametrize(
    ("mode", "good", "bad"), [("confine", "x!", "x?"), ("disable", "x?", "x!"), ("reserve", "x?", "x!")]
)
def test_a_rule_tried_inside_a_context_and_outside_it_is_remembered_apart(mode, good, bad):
    rules = rules_of('top ::= inner | item "?" ; inner ::= item "!" ; item ::= name ; name ::= [a-z] ;')
    rules.restrict(Restriction(mode, "name", "inner", "not here", "x"))
    assert (reading(rules, "top", good), reading(rules, "top", bad)) == (f"[{good}]", None)
