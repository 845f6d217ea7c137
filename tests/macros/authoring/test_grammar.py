import pytest

from macrojava import Grammar, MacroError, parse

SUMS = """
precedence term {
    left sum ::= left:term "+" right:term ;
    right power ::= term "^" term ;
    atom ::= number | "(" term ")" ;
}
number ::= [0-9]+ spacing ;
spacing ::= [ ]* ;
"""


def test_a_grammar_of_ones_own():
    total = Grammar(SUMS).parse("1 + 2 ^ 3 ^ 4 + 5 ").child()
    assert [str(total.get_captures(side)) for side in ("left", "right")] == ["1 + 2 ^ 3 ^ 4", "5"]
    assert [str(each) for each in total.first("power").children()] == ["2", "3 ^ 4"]


def test_rules_gain_and_lose_alternatives():
    grammar = Grammar(SUMS)
    grammar.add("number", '"pi"')
    assert grammar.parse("pi + 1").has("sum")
    grammar.remove("number", '"pi"')
    with pytest.raises(MacroError, match="<text>:1:1: error"):
        grammar.parse("pi + 1")


def test_a_changed_java_grammar_changes_no_other():
    grammar = Grammar.java()
    grammar.define('unless ::= "unless" expression block ;')
    grammar.add("statement", "unless")
    grammar.remove("statement", "assertion")
    assert grammar.parse("{ unless a { } }", "block").has("unless")
    with pytest.raises(MacroError):
        grammar.parse("assert a;", "statement")
    assert parse("assert a;", "statement").has("assertion")
    with pytest.raises(MacroError):
        parse("{ unless a { } }", "block")


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ("a ::= b ;", "<grammar>:1:7: error: there is no rule `b`"),
        ('a ::= ("x"?)* ;', "<grammar>:1:7: error: .* empty text"),
        ('a ::= "x" ; a ::= "y" ;', "<grammar>:1:13: error: `a` is defined twice"),
    ],
)
def test_faults_have_places(rules, message):
    with pytest.raises(MacroError, match=message):
        Grammar(rules).parse("x")


def test_a_path_names_the_text_in_locations_and_errors():
    assert str(parse("\nclass A { }", path="a/A.java").first("identifier").location) == "a/A.java:2:7"
    with pytest.raises(MacroError, match=r"^a/A\.java:1:"):
        parse("1 +", "expression", path="a/A.java")
