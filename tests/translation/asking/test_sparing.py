"""Later rehearsals leave out what is done. project/Spared.java has what they must keep."""

import pytest

from tests.pipeline.project import built, read, save

pytestmark = pytest.mark.usefixtures("shared_jvm")

MACROS = """package m;
macro Same as primaryExpression : "same!" "(" e:expression ")" {
    ctx.type_of(e)
    return e[0]
}
macro Counted as primaryExpression : "counted!" {
    with open("runs", "a") as runs:
        runs.write(".")
    return "0"
}
macro Earlier as primaryExpression : "earlier!" "(" e:expression ")" {
    ctx.type_of(e)
    return literal(str(ctx.type_of(ctx.enclosing("block").first("additiveExpression"))))
}
"""
CHAIN = "var v0 = 1; " + "".join(f"var v{each + 1} = same!(v{each}); " for each in range(12))


def main(members):
    save({"src/m/More.javam": MACROS, "src/Main.java": f"require macro m.More:*; class Main {{ {members} }}"})
    built()
    return read("generated/Main.java")


@pytest.mark.parametrize(
    "members",
    [
        f"void f() {{ System.exit(counted!); {CHAIN} }}",
        f"int f() {{ return counted!; }} void g() {{ {CHAIN} }}",
    ],
)
def test_a_call_that_is_done_does_not_run_in_every_round(members):
    main(members)
    assert read("runs") == "..."  # in two rehearsals, and for real


def test_a_question_about_a_statement_that_was_left_out_is_read_where_it_stands():
    members = f"char x; void f() {{ {{ long x = counted!; f(x + 1); }} {CHAIN} var last = earlier!(v12); }}"
    assert 'last = "long"' in main(members)
