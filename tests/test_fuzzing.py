"""Seeded mutations of the cases' `.java` and `.javam` files: each gives output or a diagnostic.

FUZZ_SECONDS=600 runs it for that long instead of for a fixed number of rounds.
"""

import faulthandler
import itertools
import os
import random
import re
import time

import pytest

from macrojava.text.diagnostics import render
from tests.support.expanding import Workshop
from tests.test_cases import SECTION, cases, split

TOKEN = re.compile(r"\w+|\s+|.", re.S)
ODD = [
    *"{}()[]\"'`#\\;:*|&!?@<>\r\n\t\0\x1a\ufeff√",
    "/*",
    "*/",
    "//",
    '"""',
    "\\u",
    "\\u000a",
    "#@",
    "]`",
    "+/",
]
#: A mutant that runs longer than this is a hang, and ends the run with its traceback.
HANG_SECONDS = 120


def trees():
    for case in cases():
        _, _, text, shared = case.values
        files = {
            header.split()[0][4:]: body
            for header, body in [*shared, *split(SECTION, text)]
            if header[:4] == "src/"
        }
        if any(name.endswith(".java") for name in files) and "while True" not in text:
            yield files


def mutated(text, chance, words):
    tokens = TOKEN.findall(text) or [""]
    for _ in range(chance.choice([1, 1, 1, 2, 4])):
        at, other = chance.randrange(len(tokens)), chance.randrange(len(tokens))
        end = at + chance.choice([1, 1, 2, 8])
        tokens[at:end] = chance.choice(
            [
                [""],
                [chance.choice(ODD), *tokens[at:end]],
                [chance.choice(words)],
                tokens[at:end] * 2,
                tokens[other : other + 5],
            ]
        )
    return "".join(tokens)


@pytest.mark.parametrize("seed", range(2))
def test_mutants_never_crash_or_hang(seed, tmp_path):
    chance, samples, seconds = random.Random(seed), list(trees()), float(os.environ.get("FUZZ_SECONDS", 0))
    words = sorted(
        {word for files in samples for text in files.values() for word in re.findall(r"\w+", text)}
    )
    end, outcomes = time.monotonic() + seconds, set()
    for number in itertools.takewhile(
        lambda n: time.monotonic() < end if seconds else n < 150, itertools.count()
    ):
        files = dict(chance.choice(samples))
        victim = chance.choice(sorted(name for name in files if name.endswith((".java", ".javam"))))
        files[victim] = mutated(files[victim], chance, words)
        layout, full = chance.choice(["lines", "pretty"]), chance.random() < 0.3
        shop = Workshop(tmp_path / str(number), files, macro_timeout=2, layout=layout, full=full)
        faulthandler.dump_traceback_later(HANG_SECONDS, exit=True, file=2)
        try:
            for translation in (
                shop.translate(text) for name, text in files.items() if name.endswith(".java")
            ):
                outcomes.add(translation.data is None)
                errors = [each for each in translation.diagnostics if each.severity == "error"]
                assert (translation.data is None) == bool(errors)
                assert all(each.location and "Traceback" not in render(each) for each in errors), errors
        except Exception as crash:
            crash.add_note(f"the mutant is {tmp_path / str(number) / victim}")
            raise
        finally:
            faulthandler.cancel_dump_traceback_later()
    assert outcomes == {True, False}
