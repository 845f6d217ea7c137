import errno
import gc
import pickle
import random

import pytest

from macrojava.pipeline.tables import Names, Table

pytestmark = pytest.mark.usefixtures("tiny_pages")


class Row:
    pass


def rows_alive():
    return sum(type(each) is Row for each in gc.get_objects())


@pytest.mark.parametrize("seed", range(5))
def test_a_table_behaves_as_a_sorted_dictionary(seed):
    random_, table, model = random.Random(seed), Table(), {}
    names = ["", "é", "\udc80", *map(str, range(60))]
    for step in range(1500):
        name = random_.choice(names)
        if random_.random() < 0.6:
            table[name] = model[name] = step
        else:
            table.discard(name)
            model.pop(name, None)
        name = random_.choice(names)
        assert (table.get(name), name in table, len(table)) == (model.get(name), name in model, len(model))
        if step % 50 == 0:
            assert list(table.items()) == sorted(model.items())
            assert list(zip(table, table.values(), strict=True)) == sorted(model.items())
    assert table == Table(model.items())
    assert table != Table({**model, min(model): "other"}.items())
    with pytest.raises(KeyError):
        table["missing"]


def test_few_rows_stay_in_memory():
    table = Table((f"{n:04}", Row()) for n in range(500))
    assert sum(1 for _ in table.values()) == 500
    assert rows_alive() <= 4


def test_rows_that_are_asked_for_in_no_order_are_not_fetched_for_ever(monkeypatch):
    names, fetched, loads = [f"{n:04}" for n in range(50)], [], pickle.loads
    table = Names(names)
    monkeypatch.setattr("pickle.loads", lambda data: fetched.append(data) or loads(data))
    assert all(name in table for name in random.Random(0).choices(names, k=20_000))
    assert 0 < len(fetched) < 1000


def test_without_room_for_a_temporary_file_all_rows_stay_in_memory(monkeypatch):
    def refuse(**_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("tempfile.TemporaryFile", refuse)
    items = [(f"{n:04}", n) for n in range(100)]
    assert list(Table(items).items()) == items


def test_a_table_may_change_while_it_is_read():
    before = [f"{n:03}" for n in range(100)]
    names, seen = Names(before), []
    for name in names:
        seen.append(name)
        if name in before:
            names.discard(name)
            names.add(f"{name}+")
    assert [name for name in seen if name in before] == before
    assert list(names) == [f"{name}+" for name in before]
