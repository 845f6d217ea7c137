"""A program does the same, in the same order, when any of its expressions is hoisted by an identity macro."""

from pathlib import Path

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
macro Text as primaryExpression : "text!" "{" e:expression "}" {
    ctx.add_before([`blockStatement[ String value = #e; ]`, %(more)s])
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


def test_what_java_does_to_an_earlier_operand_comes_first(tmp_path, java):
    """It unboxes it, makes a string of it, casts it only if it must, and initialises the class of a `new`."""
    program = Path(__file__).with_name("operands.txt").read_text("utf-8")
    other = 'class Other { static { System.out.print("Other "); } Other(int a) { } }'
    files = {"plain/Main.java": spelt(program.replace("‹S", "("), "(", "(", ")"), "plain/Other.java": other}
    for way, (release, parts) in WAYS.items():
        write_files(tmp_path, {"M.javam": MACROS % parts, "Other.java": other})
        source = spelt(program.replace("‹S", "text!{"), "number!{", "truth!{", "}")
        files[f"{way.split()[0]}_/Main.java"] = expand(source, tmp_path, requires=["M:*"], release=release)
        files[f"{way.split()[0]}_/Other.java"] = other
    packages = list(dict.fromkeys(name.split("/")[0] for name in files))
    files = {name: f"package {name.split('/')[0]}; {text}" for name, text in files.items()}
    calls = " ".join(f'{each}.Main.main(args); System.out.print("===");' for each in packages)
    files["Main.java"] = f"public class Main {{ public static void main(String[] args) {{ {calls} }} }}"
    expected, *hoisted, _ = java.run(files).split("===")
    assert [each.splitlines() for each in hoisted] == [expected.splitlines()] * len(WAYS)
