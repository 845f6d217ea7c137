"""Files share a javac task, but no answer tells which files came before."""

import shutil

import pytest

from tests.pipeline.project import built, read, save
from tests.translation.asking.samples import asker

pytestmark = pytest.mark.usefixtures("shared_jvm")


@pytest.fixture
def shared(helper, monkeypatch):
    """For each file that javac has attributed, whether it was in a shared task."""
    found, usual = [], helper.jvm.request

    def request(message, supply):
        reply = usual(message, supply)
        found.extend([reply["shared"]] if message["do"] == "open" else [])
        return reply

    monkeypatch.setattr(helper.jvm, "request", request)
    return found


@pytest.mark.parametrize(
    ("header", "name"),
    [
        ("import shop.*;", "Stock.Row"),
        ("import shop.Stock;", "Stock.Row"),
        ("import shop.Stock.*;", "Row"),
        ("import static shop.Stock.*;", "Row"),
        ("", "shop.Stock.Row"),
    ],
)
def test_a_class_that_only_an_earlier_file_saw_is_missing(shared, header, name):
    save({"src/shop/Stock.java": "package shop; public class Stock { public static class Row { } }"})
    save({"src/A.java": asker("A", f"new {name}()", header)})
    built()
    assert '"shop.Stock.Row"' in read("generated/A.java")
    shutil.rmtree("src/shop")
    built()
    assert '"None"' in read("generated/A.java")
    assert shared == [True, True]


@pytest.mark.parametrize("interfaces", ["Zebra, Ant", "Ant, Zebra"])
def test_the_name_of_an_intersection_does_not_depend_on_which_bound_javac_met_first(interfaces):
    types = f"interface Zebra {{ }} interface Ant {{ }} enum X implements {interfaces} {{ }}"
    text = asker("A", "true ? (X) null : (Y) null") + f"{types} class Y implements {interfaces} {{ }}"
    save({"src/A.java": text})
    built()
    assert '"Ant"' in read("generated/A.java")


def test_more_files_than_one_task_takes(shared):
    save({f"src/A{each}.java": asker(f"A{each}", f"new A{(each + 1) % 70}()") for each in range(70)})
    built()
    assert all(f'"A{(each + 1) % 70}"' in read(f"generated/A{each}.java") for each in range(70))
    assert shared == [True] * 70


def test_a_module_declaration_gets_no_answer_and_hides_nothing(shared):
    descriptor = "require macro m.Ask:*;\n@SuppressWarnings(typeOf!(1L)) module shop { }"
    save({"src/module-info.java": descriptor, "src/A.java": asker("A", "new java.sql.Date(0)")})
    built()
    assert '"None"' in read("generated/module-info.java")
    assert '"java.sql.Date"' in read("generated/A.java")
    assert sorted(shared) == [False, True]
