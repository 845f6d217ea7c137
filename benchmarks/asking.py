"""The cost of questions about types: `python -m benchmarks.asking [ROW…]`. Needs a POSIX system."""

from __future__ import annotations

import random
import shutil
import statistics
import sys
from pathlib import Path

from benchmarks.costs import Cost, cold, cost_of, in_turns, print_rows, save_delays
from benchmarks.trees import write_files
from macrojava.files.jdk import find_tool

_FILES, _PACKAGES = 300, 10
_MACROS = """package m;

macro TypeOf as primaryExpression : "typeOf!" "(" e:expression ")" { return literal(str(ctx.type_of(e))) }

macro Fields as primaryExpression : "fields!" "(" :type ")" {
    return literal(" ".join(f"{each.name}:{each.type}" for each in ctx.resolve(type).fields))
}

macro Empty as primaryExpression : "empty!" { return f"{ctx.expected_type.name}.of()" }
"""
#: Ten questions. Each class names the next in its signatures, so all 300 hang together.
_ASKING = """
    private {next} next;
    private final List<{other}> others = empty!;
    private final Map<String, Long> totals = new HashMap<>();

    public {next} next() {{ return next; }}

    public List<{other}> others() {{ return others; }}

    public String describe(int limit) {{
        var text = new StringBuilder(fields!({next}));
        text.append(typeOf!(next.next().others()));
        for (var each : others) text.append(typeOf!(each.next())).append(typeOf!(each.describe(limit)));
        others.forEach(each -> text.append(typeOf!(each.others().size() + 1L)));
        totals.forEach((name, total) -> text.append(typeOf!(total * 0.5)).append(typeOf!(name.split(","))));
        return text + fields!({other});
    }}

    public Set<String> tags() {{ return empty!; }}
"""
_PLAIN = """
    /** Adds the amounts above a limit to the totals, and gives the names that it has changed. */
    public List<String> add{number}(Map<String, Integer> amounts, int limit) {{
        List<String> changed = new ArrayList<>();
        for (Map.Entry<String, Integer> each : amounts.entrySet()) {{
            if (each.getValue() > limit + {number}) {{
                totals.merge(each.getKey(), (long) each.getValue(), Long::sum);
                changed.add(each.getKey() + " of " + next.describe(limit));
            }} else if (each.getValue() < 0) {{
                throw new IllegalArgumentException("negative: " + each);
            }}
        }}
        return changed.stream().map(String::trim).filter(name -> !name.isEmpty()).sorted().toList();
    }}
"""


def _name(number: int) -> str:
    return f"p{number % _FILES % _PACKAGES}.C{number % _FILES}"


def write_project(folder: Path, plain_methods: int) -> Path:
    chance, files = random.Random(1), {"m/Ask.javam": _MACROS}
    for number in range(_FILES):
        package, name = _name(number).split(".")
        members = _ASKING.format(next=_name(number + 1), other=_name(chance.randrange(_FILES)))
        members += "".join(_PLAIN.format(number=each) for each in range(plain_methods))
        head = f"package {package};\n\nrequire macro m.Ask:*;\n\nimport java.util.*;\n\n"
        files[f"{package}/{name}.java"] = f"{head}public class {name} {{{members}}}\n"
    return write_files(folder, files)


def _beside_javac(folder: Path) -> str:
    def javac() -> Cost:
        shutil.rmtree(folder / "classes", ignore_errors=True)
        files = [str(each) for each in folder.glob("generated/*/*.java")]
        return cost_of([find_tool("javac"), "-proc:none", "-d", "classes", *files], folder)

    # Only in one process is the JVM a child that is waited for, and so counted.
    ours, peer = (each.cpu for each in in_turns(3, lambda: cold(folder, ("--jobs", "1")), javac))
    lines = (folder / "src/p0/C0.java").read_text("utf-8").count("\n")
    return (
        f"{_FILES} files of {lines} lines: {ours:.1f} s CPU, {ours / peer:.2f} times javac's ({peer:.1f} s)"
    )


def project(scratch: Path) -> str:
    return _beside_javac(write_project(scratch / "project", 6))


def bare(scratch: Path) -> str:
    """Files that do little but ask."""
    return _beside_javac(write_project(scratch / "bare", 0))


def questions(scratch: Path) -> str:
    """Less the time for one question, which is that of starting the JVM."""

    def with_questions(count: int) -> Path:
        methods = "".join(
            f"    void m{each}(List<String> all) {{ var one = all.get({each}); one = typeOf!(one); }}\n"
            for each in range(count)
        )
        main = f"require macro m.Ask:*;\nimport java.util.*;\nclass Main {{\n{methods}}}\n"
        return write_files(scratch / f"questions{count}", {"m/Ask.javam": _MACROS, "Main.java": main})

    one, few, many = map(with_questions, (1, 300, 3000))
    start, less, more = (
        each.cpu for each in in_turns(5, lambda: cold(one, ()), lambda: cold(few, ()), lambda: cold(many, ()))
    )
    return (
        f"3,000 questions in a file: {more:.1f} s CPU, {more / less:.1f} times 300 ({less:.1f} s);"
        f" {(more - start) / (less - start):.1f} times without the {start:.1f} s that one takes"
    )


def watch(scratch: Path) -> str:
    folder = write_project(scratch / "watched", 6)
    cold(folder, ())
    delays = save_delays(folder, "p0/C0.java", (), patience=6)
    return (
        f"save to output: {statistics.median(delays[1:]) * 1000:.0f} ms; the first {delays[0] * 1000:.0f} ms,"
        f" the slowest other {max(delays[1:]) * 1000:.0f} ms"
    )


ROWS = {each.__name__: each for each in (project, bare, questions, watch)}


if __name__ == "__main__":
    print_rows(ROWS, sys.argv[1:])
