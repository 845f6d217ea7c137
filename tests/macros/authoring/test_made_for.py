"""`ctx.made_for` traces generated code to the user's text that it was made for."""

import pytest

import macrojava
from macrojava.output.source_maps import SourceMap
from tests.support.jdk import write_files

MACROS = """package m;
macro Twice as primaryExpression : "twice!" "(" value:expression ")" {
    if str(value) == "bad":
        ctx.warn("a doubtful call")
    return `expression[ 2 * #value ]`
}
macro Sums as classMemberDeclaration : "sums!" "{" (names:identifier)* "}" {
    ctx.warn("from a file", macrojava.Location("rules.txt", 3, 1))
    members = ["int untraced;"]
    for name in names:
        method = `classMemberDeclaration[ int quoted#(name)() {
            int local = 1; return twice!(#name) + local; } ]`
        members += [ctx.made_for(name, method), ctx.made_for(name, f"int computed{name} = twice!({name});")]
    return [*members, ctx.made_for(names[0], ctx.made_for(names[1], "int inner;"))]
}
python { import macrojava }
"""
SOURCE = """require macro m.M:*;
class A {
    sums! {
        local
          bad }
}
"""


@pytest.fixture(scope="module", params=["lines", "pretty"])
def built(request, tmp_path_factory):
    folder = write_files(tmp_path_factory.mktemp("made"), {"src/m/M.javam": MACROS, "src/A.java": SOURCE})
    result = macrojava.build(folder / "src", folder / "out", layout=request.param)
    source_map = SourceMap((folder / "out/.macrojava/maps/A.java.json").read_text())
    return (folder / "out/A.java").read_text(), source_map, result.warnings


@pytest.mark.parametrize(
    ("text", "place", "macro", "is_quoted"),
    [
        ("untraced", (3, 5), "Sums", False),
        ("quotedlocal", (4, 9), "Sums", True),
        ("quotedbad", (5, 11), "Sums", True),
        ("computedbad", (5, 11), "Sums", False),
        ("2 * bad", (5, 11), "Twice", True),
        ("inner", (5, 11), "Sums", False),
    ],
)
def test_the_source_map_leads_to_the_origin(built, text, place, macro, is_quoted):
    output, source_map, _ = built
    lines = output[: output.index(text)].split("\n")
    found = source_map.provenance(len(lines), len(lines[-1]) + 1)
    assert (found.place[1:], found.macro, found.quoted is not None) == (place, macro, is_quoted)


def test_hygiene_still_holds(built):
    assert "return 2 * local + local$1;" in " ".join(built[0].split())


def test_messages_point_at_the_origin_or_at_a_given_location(built):
    found = [(each.message, each.location.line, each.location.column) for each in built[2]]
    assert sorted(found) == [("a doubtful call", 5, 11), ("from a file", 3, 1)]
