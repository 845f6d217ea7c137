import pytest

from macrojava.engine.notation import read_expression, read_grammar
from macrojava.engine.printing import show
from macrojava.engine.rules import GrammarError
from tests.engine.support import compiled, interpreted, rules_of

#: Syntax, a text, and how much of it matches.
MEANINGS = [
    ('"a" "b"', "a b c", "a b "),
    ('"a"- "b"', "a b", None),
    ('"if"', "iffy", None),
    ('"if"', "if_", None),
    ('"if"-', "iffy", "if"),
    ('"+"', "+a", "+"),
    ('"a" | "a" "b"', "a b", "a "),
    ('("a"- | "ab"-) "c"', "abc", None),
    ('"a"-* "a"', "aa", None),
    ('"a"-+ "b"?', "aac", "aa"),
    ('&"a"- _', "ab", "a"),
    ('!"a"- _', "ab", None),
    ("!_", "", ""),
    ("_", "", None),
    ("_ _", "\0😀", "\0😀"),
    ("^[a]", "", None),
    ("^[a]*", "b\0\nca", "b\0\nc"),
    ("[a-cx_]+", "bx_d", "bx_"),
    (r"[\]\-\\^]+", "]-\\^a", "]-\\^"),
    ("[+-]+", "+-,", "+-"),
    (r'"\n\t\"\\\u00e9\101\uD83D\uDE00"-', '\n\t"\\éA😀', '\n\t"\\éA😀'),
    ('_ *+ "*/"-', "a*b*/c*/", "a*b*/"),
    ('_ *+ "*/"-', "a*b", None),
    ('_ ++ ";"-', ";;", None),
    ('[a-z] +/ ","', "a, b,", "a, b"),
    ('("a"- !"b"-)*', "aab", "a"),  # Python 3.11.2 gets the obvious regex for this wrong
    ('"a" // a comment\n /* another */ "b"', "a b", "a b"),
]


@pytest.mark.parametrize("engine", [compiled, interpreted])
@pytest.mark.parametrize(("syntax", "text", "matched"), MEANINGS)
def test_what_syntax_matches(engine, syntax, text, matched):
    node = engine(rules_of(f"rule ::= {syntax} ; fragment spacing ::= [ ]* ;").parser, "rule", text)
    assert (node and text[: node[2]]) == matched


@pytest.mark.parametrize(
    ("written", "printed"),
    [
        ("a  b|c", "a b | c"),
        ("((a)) (b c) (d|e)", "a (b c) (d | e)"),
        ("a:a x:b* (y:c)* :d?", ":a x:b* (y:c)* d:d?"),
        ("!a* (!a)* &(a b)", "!a* (!a)* &(a b)"),
        ('a+/"," b', 'a +/ "," b'),
        ("(a*)*+b", "a* *+ b"),
        (r'"\u0041\0\""- ^[\^\]a-z]', r'"A\u0000\""- ^[^\]a-z]'),
        ("_a _ a$b é", "_a _ a$b é"),
    ],
)
def test_printing_is_canonical(written, printed):
    assert show(read_expression(written)) == printed
    assert read_expression(printed) == read_expression(written)


@pytest.mark.parametrize(
    ("notation", "message"),
    [
        ('a ::= ‸"b ;', "this literal is never closed"),
        ("a ::= ‸[b ;", "this class is never closed"),
        ("a ::= [‸z-a] ;", "the range `z-a` runs backwards"),
        (r'a ::= "‸\d" ;', r"`\d` is no escape; write `\\` for a backslash"),
        ("a ::= ‸'b' ;", 'a literal takes double quotes, as in "text"'),
        ("a ::= (b ‸;", "expected `)`, found `;`"),
        ("a ::= b | ‸;", 'expected syntax: a "literal", a rule, a [class] or `(`, found `;`'),
        ("a ::= ‸: b ;", "a capture is `name:syntax` or `:rule`, without spaces"),
        ("a ‸= b ;", "expected `::=`, found `=`"),
        ("a ::= b‸", "expected `;`, found the end"),
        ("a ::= b ; ‸a ::= c ;", "`a` is defined twice"),
        ("a ::= ‸<hook> ;", 'expected syntax: a "literal", a rule, a [class] or `(`, found `<`'),
        ("a ::= " + "(" * 50 + "‸b" + ")" * 50 + ";", "this syntax is over the nesting limit of 50 levels"),
    ],
)
def test_a_fault_in_the_notation_has_its_place(notation, message):
    with pytest.raises(GrammarError) as raised:
        read_grammar(notation.replace("‸", ""))
    assert (raised.value.message, raised.value.at) == (message, notation.index("‸"))
