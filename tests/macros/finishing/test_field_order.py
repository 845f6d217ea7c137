"""An added field has the value that its call would have had, or else there is a warning."""

import re
from pathlib import Path

import pytest

from macrojava import build
from tests.support.jdk import write_files

MACROS = """
macro Once as primaryExpression : "once!" "{" e:expression "}" {
    name = ctx.fresh("once")
    ctx.add_member(`classMemberDeclaration[ static final Object #name = #e; ]`)
    return name
}
macro Own as primaryExpression : "own!" "{" e:expression "}" {
    name = ctx.fresh("own")
    ctx.add_member(`classMemberDeclaration[ final Object #name = #e; ]`)
    return name
}
macro Shared as primaryExpression : "shared!" "{" e:expression "}" {
    ctx.add_member(`classMemberDeclaration[ static final Object SHARED = #e; ]`)
    return "SHARED"
}
macro Helped as primaryExpression : "helped!" "{" e:expression "}" {
    ctx.add_member(`classMemberDeclaration[ static final Object HELPED = help(); ]`)
    ctx.add_member(`classMemberDeclaration[ private static Object help() { return #e; } ]`)
    return "HELPED"
}
"""
OTHERS = {
    "Far": "public class Far { public static int k() { return T.k; } static int zero() { return 0; } }",
    "Base": """public class Base {
        static int inheritedK() { return T.k; }
        int told() { return own(); } int own() { return 0; } static int of(T t) { return t.own(); } }""",
}
IMPORTS = "import java.util.*; import java.util.function.*;"
CASES = re.findall(
    r"^=== (\w+)(?:: (.*))?\n((?:[^=].*\n)+)",
    Path(__file__).with_name("added_fields.txt").read_text("utf-8"),
    re.M,
)
PLACED = {name: text for name, risk, text in CASES if not risk}
DOUBTFUL = {name: (text, risk) for name, risk, text in CASES if risk}


def built(folder, programs):
    files = {"M.javam": MACROS}
    for name, text in programs.items():
        files[f"{name}/T.java"] = f"package {name}; {IMPORTS} {text}"
        files[f"{name}/Run.java"] = (
            f"package {name}; public class Run {{ public static Object it = T.get(); }}"
        )
        used = (each for each in OTHERS.items() if each[0] in text)
        files |= {f"{name}/{other}.java": f"package {name}; {code}" for other, code in used}
    return build(write_files(folder / "src", files), folder / "out", requires=["M:*"])


def test_a_field_is_set_after_what_it_reads_and_before_its_use(tmp_path, java):
    assert [str(each) for each in built(tmp_path, PLACED).warnings] == []
    prints = "".join(f'System.out.println("{name} " + {name}.Run.it);' for name in PLACED)
    write_files(
        tmp_path / "out",
        {"Main.java": f"class Main {{ public static void main(String[] a) {{ {prints} }} }}"},
    )
    assert java.run(tmp_path / "out").splitlines() == [f"{name} 3" for name in PLACED]


@pytest.mark.parametrize("name", DOUBTFUL)
def test_no_sure_place_is_a_warning(name, tmp_path):
    text, risk = DOUBTFUL[name]
    (warning,) = built(tmp_path, {name: text}).warnings
    assert risk in warning.message
