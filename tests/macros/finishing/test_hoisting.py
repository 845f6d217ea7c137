"""A program does the same, in the same order, when any of its expressions is hoisted by an identity macro."""

import pytest

from macrojava import expand
from tests.macros.finishing.effectful_programs import Writer
from tests.support.jdk import write_files

MACROS = """
macro Number as primaryExpression : "number!" "{" e:expression "}" {
    ctx.add_before([`blockStatement[ %(number)s value = #e; ]`, %(more)s])
    return `expression[ value ]`
}
macro Truth as primaryExpression : "truth!" "{" e:expression "}" {
    ctx.add_before([`blockStatement[ %(truth)s value = #e; ]`, %(more)s])
    return `expression[ value ]`
}
"""
#: With a jump in what is added, and before Java 14, nothing can stay in its place.
WAYS = {
    "plain": (17, {"number": "var", "truth": "var", "more": ""}),
    "jumping": (17, {"number": "var", "truth": "var", "more": "`statement[ if (never) return -1; ]`"}),
    "release 8": (8, {"number": "int", "truth": "boolean", "more": ""}),
}


def spelt(program, number, truth, end):
    return program.replace("‹I", number).replace("‹B", truth).replace("›", end)


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(seed, marks=pytest.mark.extended) for seed in range(1, 6))]
)
def test_hoisting_keeps_effects_and_their_order(seed, way, tmp_path, java):
    release, parts = WAYS[way]
    program = Writer(seed, modern=release > 8).program(methods=25)
    assert program.count("‹") > 100
    write_files(tmp_path, {"M.javam": MACROS % parts})
    output = expand(spelt(program, "number!{", "truth!{", "}"), tmp_path, requires=["M:*"], release=release)
    options = ["--release", str(release), "-Xlint:-options"]
    expected = java.run({"Main.java": spelt(program, "(", "(", ")")}, options=options)
    assert java.run({"Main.java": output}, options=options) == expected
    assert output.count("\n") == program.count("\n")
    assert ("switch (0)" in output) == (way == "plain")
