import subprocess
from pathlib import Path

import pytest

import macrojava
from tests.pipeline.project import macro, save, tree, user

MAIN = """require macro m.Value;
public class Main {
    public static void main(String[] arguments) { System.out.println(value!); }
}
"""


def test_the_result_lists_what_javac_needs():
    save({"in/m/Value.javam": macro("ctx.warn('mind')\nreturn ctx.defines['N']"), "in/Main.java": MAIN})
    result = macrojava.build("in", Path("out"), defines={"N": "42"})
    assert (result.outputs, result.written, result.removed) == ((Path("out/Main.java"),), result.outputs, ())
    assert [warning.message for warning in result.warnings] == ["mind"]
    assert subprocess.run(["java", *result.outputs], capture_output=True, text=True).stdout == "42\n"
    again = macrojava.build(["in"], "out", defines={"N": "42"})
    assert (again.outputs, again.written) == (result.outputs, ())


def test_errors_are_raised_together_after_the_rest_is_built():
    save({"src/A.java": user("A"), "src/B.java": user("B"), "src/C.java": "class C {}"})
    with pytest.raises(macrojava.MacroError) as raised:
        macrojava.build()
    assert [each.location.path for each in raised.value.diagnostics] == ["src/A.java", "src/B.java"]
    assert set(tree()) == {"C.java"}


@pytest.mark.parametrize(
    "keywords", [{"sources": "missing"}, {"charset": "no"}, {"layout": "x"}, {"jobs": 0}]
)
def test_a_wrong_keyword_is_refused_before_anything_is_written(keywords):
    Path("src").mkdir()
    with pytest.raises(macrojava.MacroError):
        macrojava.build(**keywords)
    assert not Path("generated").exists()
