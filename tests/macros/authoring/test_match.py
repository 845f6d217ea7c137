from functools import reduce
from operator import or_

import pytest

import macrojava
from macrojava import MacroError, any_spec, expr, has, literal, new_match, parse, peg, quote, rule, string
from tests.support.jdk import write_files

CALL = "f(a, /* one */ g(b, 2), c) /* after */ "


def texts(matches):
    return [str(match) for match in matches]


def test_a_tree_gives_back_its_source():
    source = "/* c */ class \\u0041 { char c = '\\u0062'; } // end"
    assert parse(source).original_string() == source
    assert parse(source).string() == "class \\u0041 { char c = '\\u0062'; }"


def test_string_drops_only_the_spacing_around():
    call = parse(CALL, "expression")
    assert call.string() == f"{call}" == "f(a, /* one */ g(b, 2), c)"
    assert call.original_string() == CALL
    assert parse('"a // b" // c', "expression").string() == '"a // b"'


def test_children_are_the_named_rules_without_punctuation():
    arguments = parse(CALL, "expression").first("arguments")
    assert texts(arguments.children()) == ["a", "g(b, 2)", "c"]
    assert arguments.child().string() == "a"
    assert not arguments.empty()
    assert parse("()", "arguments").empty()
    assert texts(parse("1 - 2 - 3", "expression").child().children()) == ["1 - 2", "-", "3"]


def test_a_location_counts_lines_and_characters_as_saved():
    location = parse("class A {\r\n\tint \\u0078, y; }").last("identifier").location
    assert (location.line, location.column) == (2, 14)


LIST = "{ a(); int x; b(); ; c(); int y; d(); }"
CALLS, DECLARATION, EMPTY = "primaryMethodInvocation", "localVariableDeclaration", "emptyStatement"
FINDERS = [
    ("all", (), "abcd"),
    ("all_after_first", (DECLARATION,), "bcd"),
    ("all_after_first", (DECLARATION, EMPTY), "cd"),
    ("all_after_first", ([DECLARATION, DECLARATION],), "d"),
    ("all_after_first", (EMPTY, EMPTY), ""),
    ("all_before_first", (DECLARATION,), "a"),
    ("all_before_first", (EMPTY, DECLARATION), "ab"),
    ("all_before_last", (DECLARATION,), "abc"),
    ("all_before_last", (DECLARATION, EMPTY), "a"),
    ("all_after_last", (DECLARATION,), "d"),
    ("all_after_last", (DECLARATION, EMPTY), "cd"),
    ("all_between", (DECLARATION, DECLARATION), "bc"),
    ("all_between", ([], []), "abcd"),
    ("all_between", (EMPTY, EMPTY), ""),
    ("all_outside", (DECLARATION, DECLARATION), "ad"),
    ("all_outside", ([], []), ""),
    ("all_after_first", ("ifStatement",), ""),
]


@pytest.mark.parametrize(("finder", "bounds", "expected"), FINDERS)
def test_finders(finder, bounds, expected):
    block = parse(LIST, "block")
    found = getattr(block, finder)(CALLS, *bounds)
    assert "".join(text[0] for text in texts(found)) == expected
    assert getattr(block, finder.replace("all", "first"))(CALLS, *bounds) is (found[0] if found else None)
    assert getattr(block, finder.replace("all", "last"))(CALLS, *bounds) is (found[-1] if found else None)


def test_a_finder_does_not_look_inside_what_it_found():
    assert texts(parse(CALL, "expression").all(CALLS)) == ["f(a, /* one */ g(b, 2), c)"]


SPECS = [
    (lambda: rule("identifier") & ~string("a"), ["f", "g", "b", "c"]),
    (lambda: "literal" | string("c"), ["2", "c"]),
    (lambda: rule("expression") & ~has("arguments") & has("identifier"), ["a", "b", "c"]),
    (lambda: peg('"g" arguments'), ["g(b, 2)"]),
    (lambda: lambda match: match.string().isdigit(), ["2"]),
    (lambda: expr(parse("1", "literal").expression()), ["2"]),
    (lambda: any_spec & "integerLiteral", ["2"]),
]


@pytest.mark.parametrize(("spec", "expected"), SPECS)
def test_specs(spec, expected):
    assert texts(parse(CALL, "expression").all(spec())) == expected


def test_other_names_and_tokens_find_their_matches():
    unit = parse("class A { static final int n = a.b().c + d(e.class); }")
    assert texts(unit.all("methodInvocation")) == ["a.b()", "d(e.class)"]
    assert texts(unit.all("typeClass")) == ["e.class"]
    assert unit.has("_final")
    assert not unit.has("_private")


def test_edges():
    total = parse("a.b + f(1) ", "expression")
    assert total.starts_with(string("a"))
    assert total.ends_with("arguments")
    assert not total.ends_with("literal")
    assert not total.starts_with("fieldAccessSuffix")


def test_has_takes_a_finders_result():
    total = parse("1", "expression")
    assert [total.has(each) for each in (total.all("literal"), total.first("block"), [])] == [
        True,
        False,
        False,
    ]


def test_parse_as_gives_captures_or_none():
    parts = parse("a - 2 * b", "expression").parse_as('x:identifier "-" y:expression')
    assert texts(parts.get_captures("x") + parts.get_captures("y")) == ["a", "2 * b"]
    assert parse("a - b", "expression").parse_as("identifier") is None
    with pytest.raises(ValueError, match="did you mean `identifier`"):
        parts.parse_as("identifer")


def test_replace_keeps_shape_and_leaves_the_original():
    product = parse("a * /* c */ b", "expression")
    a, b = product.all("primaryExpression")
    total = parse("1 + 2", "expression")
    assert product.replace(b, total).string() == "a * /* c */ (1 + 2)"
    assert product.replace({a: b, b: a}).string() == "b * /* c */ a"
    assert product.string() == "a * /* c */ b"
    with pytest.raises(ValueError, match="not a match below"):
        product.replace(total, a)


def test_quote_inserts_and_splices():
    total = parse("a + b", "expression")
    assert (
        quote("expression", '#0 * f(#@||, ||1) + "\\#0"', total, [1, total]).string()
        == '(a + b) * f(1, a + b) + "#0"'
    )
    with pytest.raises(MacroError, match="in this `statement` quotation"):
        quote("statement", "if #0", total)


LITERALS = [
    (None, "null"),
    (True, "true"),
    (-(2**31), "-2147483648"),
    (2**31, "2147483648L"),
    (1e100, "1e+100"),
    (float("-inf"), "(-1.0 / 0.0)"),
    ('"\\u0041\n\x001é', '"\\"\\\\u0041\\n\\0001é"'),
]


@pytest.mark.parametrize(("value", "expected"), LITERALS)
def test_literal(value, expected):
    assert literal(value).string() == expected


def test_a_number_that_java_cannot_hold_is_refused():
    with pytest.raises(ValueError, match="long"):
        literal(2**63)


def test_new_match_holds_its_children():
    pair = new_match("pair", literal(1), [literal(2)])
    assert (str(pair.expression()), texts(pair.children()), pair.has("pair")) == ("pair", ["1", "2"], True)


SEARCHED = "class A { int a = f(g(b), new B() { void c() { h(d); } }); void e(int i) { if (z) { k(); } } }"


@pytest.mark.parametrize("names", [["identifier"], ["arguments", "block"], ["classBody"], ["whileStatement"]])
@pytest.mark.parametrize("is_edited", [False, True])
def test_a_search_for_rules_finds_what_a_predicate_does(names, is_edited):
    def tree():
        unit = parse(SEARCHED)
        return unit.replace(unit.all("arguments")[0], parse("(x, y(z))", "arguments")) if is_edited else unit

    def fits(match):
        return str(match.expression()) in names

    spec, one, other = reduce(or_, map(rule, names)), tree(), tree()
    assert texts(one.all(spec)) == texts(other.all(fits))
    assert (one.all(spec), one.first(spec), one.last(spec)) == (
        one.all(fits),
        one.first(fits),
        one.last(fits),
    )
    assert bool(one.all(spec)) == (names != ["whileStatement"])


KEEPER = """python {
    from functools import cache
    from macrojava import parse

    @cache
    def template():
        whole = parse("1 + x", "expression").parse_as("expression")
        return whole, whole.first("identifier")
}
macro M as primaryExpression : "m!" value:literal {
    whole, hole = template()
    return str(whole.replace(hole, value[0]))
}
"""


def test_a_body_may_keep_matches_of_its_own_for_later_files(tmp_path):
    files = {f"{name}.java": f"require macro M; class {name} {{ int a = m! 2; }}" for name in "AB"}
    macrojava.build(write_files(tmp_path / "src", {"M.javam": KEEPER, **files}), tmp_path / "out")
    assert all("a = 1 + 2;" in (tmp_path / "out" / name).read_text("utf-8") for name in files)
