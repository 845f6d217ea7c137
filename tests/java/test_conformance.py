"""The grammar against the JDK's sources, javalang and javac's parser."""

from collections import Counter
from random import Random

import javalang
import pytest

from benchmarks.corpus import jdk_sources
from macrojava.java.files import JavaFile
from macrojava.java.grammar import java_parser
from tests.engine.support import compiled, interpreted, plain
from tests.java.mutations import mutants
from tests.java.outlines import javalang_outline, our_outline
from tests.java.support import accepts, javac_verdicts, sample


def joined(tree, text):
    """The leaves and the text between them. Nodes that overlap, or are out of order, repeat some of it."""
    parts, at, waiting = [], tree[1], [tree]
    while waiting:
        top = waiting.pop()
        edge = top if isinstance(top, int) else top[1]
        parts.append(text[at:edge])
        at = edge
        if not isinstance(top, int):
            waiting += [top[2], *reversed(top[3])]
    return "".join(parts)


def assert_given_back(sources):
    assert sources
    for name, raw in sources:
        text = JavaFile(name, raw).text
        tree = compiled(java_parser(), "compilationUnit", text)
        assert tree, name
        assert joined(tree, text) == text, name


def test_a_sample_of_real_java_gives_back_its_source():
    assert_given_back(sample(every=150))


@pytest.mark.extended
@pytest.mark.parametrize("eighth", range(8))
def test_every_file_of_the_jdk_gives_back_its_source(eighth):
    assert_given_back(list(jdk_sources(every=8, first=eighth)))


def test_both_engines_read_real_java_alike():
    for name, raw in sample(every=1500):
        text, parser = JavaFile(name, raw).text, java_parser()
        if len(text) < 20_000:
            expected = plain(interpreted(parser, "compilationUnit", text))
            assert expected and plain(compiled(parser, "compilationUnit", text)) == expected, name


@pytest.mark.parametrize("every", [300, pytest.param(15, marks=pytest.mark.extended)])
def test_declarations_and_operators_agree_with_javalang(every):
    compared, differing = 0, {}
    for name, raw in sample(every):
        try:
            expected = javalang_outline(raw)
        except (javalang.parser.JavaSyntaxError, javalang.tokenizer.LexerError, RecursionError):
            continue  # newer than Java 8
        text, compared = JavaFile(name, raw).text, compared + 1
        found = our_outline(compiled(java_parser(), "compilationUnit", text), text)
        if found != expected:
            differing[name] = found - expected, expected - found
    assert compared
    assert differing == {}


@pytest.mark.parametrize(("every", "each"), [(400, 8), pytest.param(11, 7, marks=pytest.mark.extended)])
def test_no_one_token_change_that_javac_accepts_is_refused(every, each):
    """We accept a little more than javac's parser, which for instance knows a constructor by its name."""
    random = Random(25)
    texts = [text for _, text in sample(every) if len(text) < 9000 and "\\u" not in text]
    changed = [mutant for text in texts for mutant in mutants(random, text, max(each, 200 // len(texts)))]
    outcomes, refused = Counter(), []
    for (text, place), verdict in zip(changed, javac_verdicts([text for text, _ in changed]), strict=True):
        outcomes[ours := accepts(text), verdict == "ok"] += 1
        refused += [place] * (verdict == "ok" and not ours)
    print(f"of {len(changed)} changes, by (we accept, javac accepts): {dict(outcomes)}")
    assert refused == []
    assert outcomes[True, True] > 0
    assert outcomes[True, False] < outcomes[False, False] / 20
