"""The compiled engine, the interpreter and an independent oracle give the same trees.

GRAMMARS=20000 in the environment tries that many grammars in each test.
"""

import os
from random import Random

import pytest
from hypothesis import HealthCheck, assume, given, note, seed, settings
from hypothesis import strategies as st

from macrojava.engine import expressions as e
from macrojava.engine.failure import Explainer
from macrojava.engine.grammar import RuleSet
from macrojava.engine.notation import read_expression
from macrojava.engine.printing import show
from macrojava.engine.rules import GrammarError, define
from tests.engine import oracle
from tests.engine import random_grammars as made
from tests.engine.support import compiled, interpreted, plain, rules_of


def over_random_grammars(test):
    count = int(os.environ.get("GRAMMARS", "60"))
    quiet = settings(
        max_examples=count, deadline=None, database=None, suppress_health_check=list(HealthCheck)
    )
    return seed(2013)(quiet(given(random=st.randoms(use_true_random=True))(test)))


def parser_of(rules):
    try:
        return rules.parser
    except GrammarError:
        return assume(False)


def samples(random, parser, names):
    for rule in names:
        for text in made.texts(random, parser.program, rule, 6):
            yield rule, text, random.choice([0, 0, 0, min(1, len(text))])


def unrecorded_actions(node, actions):
    kind, start, end, kids = node
    own = [node] if kind.action and not actions.any_in(start, min(end, start + 1)) else []
    return own + [each for kid in kids for each in unrecorded_actions(kid, actions)]


def assert_engines_agree(random, parser, names):
    for rule, text, at in samples(random, parser, names):
        expected = interpreted(parser, rule, text, at, **made.SCANNERS)
        parsed = parser.parse(rule, text, at, made.SCANNERS)
        assert plain(parsed and parsed.node) == plain(expected), (rule, text, at)
        assert expected is None or not unrecorded_actions(expected, parsed.actions), (rule, text, at)


@over_random_grammars
def test_plain_pegs_match_as_the_oracle_says(random):
    names = [f"r{index}" for index in range(random.randint(1, 4))]
    rules = {}
    for index, name in enumerate(names):  # any rule may follow a character; only later ones may come first
        recursive = f"{random.choice(made.CLASSES)} ({made.expression(random, names, 2)})"
        rules[name] = f"{recursive} | " * random.randint(0, 1) + made.expression(random, names[index + 1 :])
    note(notation := "\n".join(f"{name} ::= {syntax} ;" for name, syntax in rules.items()))
    parser, rules = rules_of(notation).parser, {name: read_expression(rules[name]) for name in names}
    for rule, text, at in samples(random, parser, names):
        found = oracle.match(rules, e.Reference(rule), text, at, {})
        assert plain(compiled(parser, rule, text, at)) == (found and found[1][0]), (rule, text, at)
        assert plain(interpreted(parser, rule, text, at)) == (found and found[1][0]), (rule, text, at)


@pytest.mark.parametrize("builtin", [False, True], ids=["user", "builtin"])
@pytest.mark.parametrize("group", [False, True], ids=["rules", "precedence"])
@over_random_grammars
def test_compiled_code_matches_as_the_interpreter_does(builtin, group, random):
    notation, names = made.grammar(random, builtin=builtin, group=group)
    note(notation)
    assert_engines_agree(random, parser_of(made.fresh_rules(notation, builtin)), names)


@pytest.mark.parametrize("group", [False, True], ids=["rules", "precedence"])
@over_random_grammars
def test_a_derived_program_matches_as_one_made_from_scratch(group, random):
    """Derived programs take turns with their base, since each may be the first to compile shared code."""
    builtin = random.random() < 0.7
    notation, names = made.grammar(random, builtin=builtin, group=group)
    note(notation)
    base = parser_of(made.fresh_rules(notation, builtin))
    for _ in range(2):
        note(changes := made.changes(random, names))
        derived = parser_of(made.apply(changes, RuleSet(base.program)))
        if random.random() < 0.3:  # as `parse_as` does
            note(more := [("define", define("more", read_expression(made.expression(random, names))))])
            derived, changes = made.apply(more, RuleSet(derived.program)).parser, changes + more
        scratch = made.apply(changes, made.fresh_rules(notation, builtin)).parser
        assert (
            derived.program.lowered.analysis.cycles.keys() == scratch.program.lowered.analysis.cycles.keys()
        )
        for rule, text, at in samples(random, derived, derived.program.rules):
            expected = interpreted(scratch, rule, text, at, **made.SCANNERS)
            assert plain(compiled(derived, rule, text, at, **made.SCANNERS)) == plain(expected), (
                rule,
                text,
                at,
            )
        assert_engines_agree(random, random.choice([base, derived]), names)


@over_random_grammars
def test_explaining_a_failure_does_not_change_what_matches(random):
    notation, names = made.grammar(random, group=random.random() < 0.5)
    note(notation), note(changes := made.changes(random, names))
    parser = parser_of(made.apply(changes, rules_of(notation)))
    for rule, text, at in samples(random, parser, names):
        explainer = Explainer(parser.program, text, {})
        assert plain(explainer.parse(rule, at)) == plain(compiled(parser, rule, text, at)), (rule, text, at)
        assert explainer.failure.at <= len(text)


@over_random_grammars
def test_printed_notation_reads_back_the_same(random):
    expression = read_expression(made.expression(random, ["a", "x", "y"], 4))
    assert read_expression(show(expression)) == expression


DEEP = {
    "choices": lambda inner: f'("c" | "a" {inner} | "b")',
    "loops": lambda inner: f'("a"- x:{inner})*',
    "options": lambda inner: f'(leaf {inner} "c"?)?',
    "look-aheads": lambda inner: f'("a"- &{inner} leaf?)',
    "characters": lambda inner: f'("a"- {inner}* | [bc])',
    "long sequences": lambda inner: f"({'leaf? [a] ' * 3} {inner})",
}


@pytest.mark.parametrize("wrap", DEEP.values(), ids=DEEP)
@pytest.mark.parametrize(
    "frame", ["deep ::= @ ;", 'precedence deep { left sum ::= l:deep "+" @ ; atom ::= leaf ; }']
)
def test_operations_deeper_than_python_can_nest_still_compile(wrap, frame):
    syntax = "leaf"
    for _ in range(45):
        syntax = wrap(syntax)
    parser, random = rules_of(f"leaf ::= [ab] ; {frame.replace('@', syntax)}").parser, Random(1)
    texts = [
        start + "a" * count + end for start in ("", "b+") for count in (3, 44, 45, 270, 271) for end in "bc"
    ]
    texts += ["".join(random.choices("aaaabc+", k=60)) for _ in range(10)]
    for text in texts:
        assert plain(compiled(parser, "deep", text)) == plain(interpreted(parser, "deep", text)), text
