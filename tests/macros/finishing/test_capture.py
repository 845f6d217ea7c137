"""Code means the same inside quoted classes and loops whose members and labels clash with its own.

One text is run twice: with calls of random wrapping macros, and with only their braces or parentheses.
"""

import itertools
import random

import pytest

from macrojava import expand
from tests.support.jdk import write_files

#: Each is declared in another way: in the class, inherited from a neighbour, imported, and made by a macro.
FIELDS, METHODS, TYPES = (
    ("own", "base", "shared", "made"),
    ("mine", "theirs", "common"),
    ("Own", "Base", "Common"),
)
NEIGHBOURS = {
    "p/Parent.java": """package p; public class Parent {
        protected int base = 2; protected int theirs() { return 20; }
        public static class Base { public int n = 200; }
    }""",
    "p/Statics.java": """package p; public class Statics {
        public static int shared = 3; public static int common() { return 30; }
        public static class Common { public int n = 300; }
    }""",
    "p/Clashing.java": """package p; public class Clashing {
        public int own = -1, base = -2, shared = -3, made = -4;
        public int mine() { return -10; } public int theirs() { return -20; }
        public int common() { return -30; }
        public class Own { public int n = -100; } public class Base { public int n = -200; }
    }""",
}
PROGRAM = """import static p.Statics.*;
public class Main extends p.Parent {
    int own = 1; MADE
    int mine() { return 10; }
    class Own { int n = 100; }
    static class Math { static int max(int a, int b) { return 7; } }
    static void say(Object o) { System.out.print(o + " "); }
    METHODS
}"""


class Writer:
    def __init__(self, seed):
        self.random, self.ids = random.Random(seed), itertools.count()

    def some(self, names):
        return [each for each in names if self.random.random() < 0.5]

    def members(self):
        fields = (f"int {name} = -5;" for name in self.some(FIELDS))
        methods = (f"public int {name}() {{ return -50; }}" for name in self.some(METHODS))
        return " ".join(
            [*fields, *methods, *(f"class {name} {{ int n = -500; }}" for name in self.some(TYPES))]
        )

    def locals(self):
        types = (f"class {name} {{ }} new {name}();" for name in self.some(TYPES))
        return " ".join([*(f"int {name} = Math.max(0, 0); {name}++;" for name in self.some(FIELDS)), *types])

    def macros(self):
        for number in range(4):
            parent = self.random.choice(["Object", "p.Clashing"])
            get = f"int get() {{ {self.locals()} return #(e[0].closed()); }}"
            value = f"`expression[ new {parent}() {{ {self.members()} {get} }}.get() ]`"
            loop = self.random.choice(
                [
                    "for (int i = 0; i < Math.max(1, 0); i++) %s",
                    "outer: do %s while (false);",
                    "switch (0) { default: %s }",
                    "for (int n1 : new int[1]) for (int i : new int[1]) %s",
                ]
            )
            block = f"`statement[ {{ {self.locals()} {loop % '#(s[0].closed())'} }} ]`"
            yield f'macro Value{number} as primaryExpression : "value{number}!" "(" e:expression ")"'
            yield f"{{ return {value} }}"
            yield f'macro Block{number} as statement : "block{number}!" s:block {{ return {block} }}'
        yield 'macro Made as classMemberDeclaration : "made!" ";"'
        yield "{ return `classMemberDeclaration[ int made = 4; ]` }"

    def call(self, kind):
        return f"‹{kind}{self.random.randrange(4)}!›"

    def value(self, depth):
        pick = self.random.choice
        if depth < 3 and self.random.random() < 0.7:
            return pick(
                [
                    f"{self.call('value')}({self.value(depth + 1)})",
                    f"{self.value(depth + 1)} + {self.value(depth + 1)}",
                ]
            )
        return pick(
            [
                pick(FIELDS),
                f"this.{pick(['own', 'base', 'made'])}",
                f"{pick(METHODS)}()",
                f"{pick(['this.mine', 'super.theirs'])}()",
                f"new {pick(TYPES)}().n",
                "(this instanceof Main ? 1 : 0)",
                "Math.max(1, 2)",
                "hashCode() * 0 + toString().indexOf('@')",
            ]
        )

    def statement(self, depth, loops):
        id = next(self.ids)
        forms = [lambda: f"say({self.value(0)});"]
        if depth < 4:

            def inner(loops):
                return (
                    f"{{ {self.statement(depth + 1, loops)} {self.statement(depth + 1, loops)} say({id}); }}"
                )

            label = "outer" if not loops else f"l{id}"
            forms += [lambda: f"{self.call('block')} {inner(loops)}"] * 3
            forms += [
                lambda: f"{label}: for (int n{id} = 0; n{id} < 2; n{id}++) {inner([*loops, (label, id)])}"
            ] * 2
        for name, counter in loops:
            jump = self.random.choice(["break", "continue", f"break {name}", f"continue {name}", "return"])
            forms.append(
                lambda jump=jump, counter=counter: f"if (n{counter} == {self.random.randrange(2)}) {jump};"
            )
        return self.random.choice(forms)()

    def program(self, count):
        methods = [f"void m{number}() {{ {self.statement(0, [])} }}" for number in range(count)]
        calls = " ".join(f"new Main().m{number}();" for number in range(count))
        return PROGRAM.replace(
            "METHODS", "\n".join([*methods, f"public static void main(String[] a) {{ {calls} }}"])
        )


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(seed, marks=pytest.mark.extended) for seed in range(1, 6))]
)
def test_wrapped_code_keeps_its_meaning(seed, tmp_path, java):
    writer = Writer(seed)
    write_files(tmp_path, {"M.javam": "\n".join(writer.macros()), **NEIGHBOURS})
    program = writer.program(12)
    assert program.count("‹") > 40
    plain = "".join(
        part.partition("›")[2] or part for part in program.replace("MADE", "int made = 4;").split("‹")
    )
    output = expand(
        program.replace("MADE", "made!;").replace("‹", "").replace("›", ""), tmp_path, requires=["M:*"]
    )
    assert java.run({"Main.java": output, **NEIGHBOURS}) == java.run({"Main.java": plain, **NEIGHBOURS})
