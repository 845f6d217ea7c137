"""Each call in project/ states the answer that it expects, and warns if it gets another."""

import random
import re
from contextlib import closing
from pathlib import Path

import pytest

from macrojava.pipeline.settings import Settings
from macrojava.translation.translator import Helper
from tests.support.jdk import newest_jdk

PROJECT = Path(__file__).with_name("project")
FILES = sorted(PROJECT.rglob("*.java"))


def translated(files, helper, release=None):
    translator = Settings(sources=(PROJECT,), release=release).translator(helper=helper)
    return {path: translator.translate(path, path.read_bytes()) for path in files}


def complaints(translations):
    """DeclaredLate.java hides members on purpose, and is rightly warned of that."""
    said = (each for translation in translations.values() for each in translation.diagnostics)
    return "\n".join(str(each) for each in said if not each.message.startswith("`Member` adds a member that"))


@pytest.fixture(scope="module")
def in_order(helper):
    return translated(FILES, helper)


def test_every_call_gets_the_answer_that_it_states(in_order):
    assert complaints(in_order) == ""
    for path, translation in in_order.items():
        assert translation.calls >= len(re.findall(r'\w!\(.*"\)', path.read_text("utf-8")))
        assert b"$hole" not in translation.data


def test_a_call_that_states_another_answer_warns(helper):
    text = b'require macro m.Ask:*;\nclass Wrong { Object o = is!(1L, "int"); }'
    translation = Settings(sources=(PROJECT,)).translator(helper=helper).translate(Path("Wrong.java"), text)
    assert [each.message for each in translation.diagnostics] == ["got long"]


@pytest.mark.parametrize("seed", range(3))
def test_no_answer_depends_on_the_order_of_work(in_order, helper, seed):
    files = [each for each in FILES if each.parent.name in ("cycle", "derive")]
    random.Random(seed).shuffle(files)
    for path, translation in translated(files, helper).items():
        assert (translation.data, translation.diagnostics) == (in_order[path].data, [])
        assert translation.dependencies == in_order[path].dependencies


@pytest.mark.extended
@pytest.mark.parametrize("release", [None, 17])
def test_the_newest_jdk_gives_the_same_bytes(in_order, monkeypatch, release):
    monkeypatch.setenv("JAVA_HOME", str(newest_jdk()))
    with closing(Helper()) as newest:
        translations = translated(FILES, newest, release)
    assert complaints(translations) == ""
    assert [each.data for each in translations.values()] == [each.data for each in in_order.values()]
