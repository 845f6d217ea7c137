"""What the tests of the author's commands share."""

import pytest

from macrojava.tools.cli import main
from tests.pipeline.project import save

MACROS = """package m;

/** Runs the block when the condition is false. */
macro Unless as statement : "unless" cond:expression :block {
    return `statement[ if (!#cond) #block ]`
}

/**
 * Doubles a number.
 *
 * It reads its operand once.
 */
prioritary macro Twice as primaryExpression : "twice!" "(" e:expression ")" {
    if str(e[0]) == "0":
        ctx.warn("twice nothing is nothing", at=e)
    if str(e[0]) == "null":
        ctx.error("null is no number", at=e)
    return `expression[ 2 * #e ]`
}

prioritary macro Quad as primaryExpression : "quad!" "(" e:expression ")" {
    return `expression[ twice!(twice!(#e)) ]`
}

prioritary macro Swap as statement : "swap" a:identifier "," b:identifier ";" {
    return `statement[ { var t = #a; #a = #b; #b = t; } ]`
}
"""


def program(name, *statements, header="require macro m.M:*;"):
    """The first statement is on line 4."""
    body = "".join(f"        {each}\n" for each in statements)
    main = f"    public static void main(String[] arguments) throws Exception {{\n{body}    }}\n"
    return f"{header}\nclass {name} {{\n{main}}}\n"


@pytest.fixture
def cli(tmp_path, monkeypatch, capsys):
    """Runs a command in a project that has `MACROS`, and gives its status, output and diagnostics."""
    monkeypatch.chdir(tmp_path)
    save({"src/m/M.javam": MACROS})
    return lambda *words: (main(words), *capsys.readouterr())
