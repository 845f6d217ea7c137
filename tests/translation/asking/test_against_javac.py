"""A thousand expressions of the JDK's sources, each in a call, have the types that they had without it.

The project also has all of java.util, so many answers rest on stubs of sources. A poly expression has its
type from its place, so it is asked about with `in_place=True`. Every other is asked about in both ways.
SEED in the environment chooses another sample.
"""

import os
import random
import re
import subprocess
from collections import defaultdict
from contextlib import closing
from pathlib import Path

import pytest

from benchmarks.corpus import jdk_sources, source_archive
from macrojava.pipeline.settings import Settings
from tests.pipeline.project import save

pytestmark = pytest.mark.extended

SHOW = """package m;
macro Show as primaryExpression : "show!" "(" n:integerLiteral "," poly:booleanLiteral "," e:expression ")" {
    found = ctx.type_of(e, in_place=True)
    alone = found if str(poly) == "true" else ctx.type_of(e)
    ctx.warn(f"{n}\\t{found}\\t{found and found.name}" if alone == found else f"{n}\\t{found} or {alone}\\t")
    return e[0]
}
"""
ORACLE = Path(__file__).with_name("Typed.java")
FILES, EXPRESSIONS = 60, 1000


def with_calls(text, spans):
    """`spans` are labelled stretches, which may lie inside each other."""
    marks = [(start, 1, -end, f"show!({label}, ") for label, start, end in spans]
    marks += [(end, 0, 0, ")") for _, _, end in spans]
    for at, _, _, mark in sorted(marks, reverse=True):
        text = f"{text[:at]} {mark}{text[at:]}"
    return text


def agree(theirs, erased, ours, name):
    """A type that no source can name is compared by its erasure."""
    if theirs == "<nulltype>":
        return ours == "None"
    if theirs.startswith("<anonymous "):
        return theirs.replace(" ", "") == f"<anonymous{ours}>".replace(" ", "")
    if "capture#" in theirs or "&" in theirs or "<anonymous " in theirs:
        return ours != "None" and (name == erased or re.search(rf"extends {re.escape(ours)}$", theirs))
    return theirs.replace("...", "[]").replace("? extends java.lang.Object", "?") == ours.replace(", ", ",")


def test_type_of_agrees_with_javac_on_the_untouched_file(monkeypatch, java):
    java.run({"Typed.java": ORACLE.read_text("utf-8")}, main=None, options=["-Xlint:all", "-Werror"])
    home, chance = source_archive().parents[1], random.Random(int(os.environ.get("SEED", 1)))
    monkeypatch.setenv("JAVA_HOME", str(home))
    texts = {f"src/{name.partition('/')[2]}": text for name, text in jdk_sources("java.base")}
    files = chance.sample(
        [name for name, text in texts.items() if text.isascii() and "return " in text], FILES
    )
    project = [*files, *(name for name in texts if name.rpartition("/")[0] == "src/java/util")]
    save({"src/m/Show.javam": SHOW, **{name: texts[name] for name in project}})
    command = [home / "bin/java", ORACLE, "src", *files]
    printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    rows = [line.split("\t") for line in printed.splitlines()]
    by_file = defaultdict(list)
    for row in rows:
        by_file[row[0]].append(row)
    # No file gives more than its share, or a table of numbers would fill the sample.
    pool = [row for some in by_file.values() for row in chance.sample(some, min(len(some), 40))]
    sample, spans, answers = chance.sample(pool, EXPRESSIONS), defaultdict(list), {}
    for number, (name, start, end, is_poly, *_) in enumerate(sample):
        spans[name].append((f"{number}, {is_poly}", int(start), int(end)))
    save({name: with_calls(texts[name], some) for name, some in spans.items()})
    translator = Settings(requires=("m.Show",)).translator()
    with closing(translator.helper):
        for name in spans:
            for each in translator.translate(Path(name), Path(name).read_bytes()).diagnostics:
                assert each.severity == "warning", str(each)
                number, *answer = each.message.split("\t")
                answers[int(number)] = answer
    wrong = [
        f"{name}: {texts[name][int(start) : int(end)][:60]} is {theirs}, not {answers[number][0]}"
        for number, (name, start, end, _, theirs, erased) in enumerate(sample)
        if not agree(theirs, erased, *answers[number])
    ]
    assert not wrong, "\n".join(wrong)
