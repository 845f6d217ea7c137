"""Java's features, through a real client and the real JDT LS."""

import subprocess
import sys
from pathlib import Path

import pytest
from pygls.exceptions import JsonRpcException
from pygls.uris import to_fs_path

from tests.support.jdk import write_files
from tests.tools.lsp.java.shop import FILES, ITEM, MACROS, PLAIN, TILL

pytestmark = pytest.mark.extended
TILL_FILE, ITEM_FILE, PLAIN_FILE = (f"src/shop/{each}.java" for each in ("Till", "Item", "Plain"))


def marked(editor, name=None, until=bool):
    """Each diagnostic as the text that it marks, and its message."""
    text = editor.text_of(name or editor.name)
    return sorted(
        (editor.text_at(each.range, text), each.message) for each in editor.diagnostics(name, until)
    )


def proposals(editor, line):
    editor.type(TILL_FILE, TILL % line)
    return {label.partition("(")[0].partition(" ")[0]: item for label, item in editor.completions().items()}


def shown(editor, locations):
    return sorted((Path(each.uri).stem, editor.text_at(each)) for each in locations)


def test_errors_and_warnings_are_at_the_users_text_and_each_is_there_once(shop):
    line = 'String s = f"é😀{item?.getNam()}"; twice! s.nope(); unless s { int idle; }'
    shop.type(TILL_FILE, TILL % line)
    found = dict(marked(shop, until=lambda found: any("nope" in each.message for each in found)))
    assert found.keys() == {"getNam", "nope", "s"}
    assert found["getNam"] == "The method getNam() is undefined for the type Item"
    assert len(shop.diagnostics()) == 3
    shop.type(TILL_FILE, TILL % "timed { int idle; }")
    assert marked(shop, until=lambda found: "idle" in str(found)) == [
        ("idle", "The value of the local variable idle is not used")
    ]


def test_an_error_in_generated_code_is_at_the_call_and_follows_the_macro(shop):
    shop.type(TILL_FILE, TILL % "timed { total++; }")
    shop.type("src/m/Macros.javam", MACROS.replace("Clock.took", "Clock.gone"))
    ((place, message),) = marked(shop, TILL_FILE)
    assert place.startswith("timed")
    assert "gone(long) is undefined" in message and "`Timed`" in message
    shop.close("src/m/Macros.javam")
    shop.diagnostics(TILL_FILE, until=lambda found: not found)


def test_an_unfinished_line_has_our_error_and_leaves_the_rest_working(shop):
    shop.type(TILL_FILE, (TILL % "").replace("setCents", "setCent"))
    marked(shop)
    text = (TILL % "unless item?.").replace("setCents", "setCent").replace("setName", "setNam")
    shop.type(TILL_FILE, text.replace("Plain.worth", "Plain.wo‸rth"))
    found = shop.diagnostics(until=lambda found: "setNam(" in str(found))
    assert sorted(shop.text_at(each.range) for each in found if each.source == "Java") == [
        "setCent",
        "setNam",
    ]
    assert [each.source for each in found].count("macrojava") == 1
    assert shown(shop, shop.definitions()) == [("Plain", "worth")]


@pytest.mark.parametrize(
    "line",
    [
        "item.‸",
        "item?.‸",
        "item?.get‸",
        "unless item.‸",
        "unless item.‸ { }",
        'String s = f"{item.‸}";',
        'System.out.println(f"é {item?.‸',
        "twice! item.‸",
        "timed { item.‸ }",
        "int broken = ;\n item?.‸",
    ],
)
def test_completion_offers_written_and_generated_members_in_an_unfinished_line(shop, line):
    found = proposals(shop, line)
    assert {"getName", "getCents"} <= found.keys()
    typed = line.rpartition(".")[0]
    assert f"{typed}.getName" in shop.edited([found["getName"].text_edit])


def test_completion_has_our_words_and_no_variable_of_a_macros(shop):
    assert {"total", "unless", "timed"} <= proposals(shop, "timed { ‸ }").keys()
    assert "started" not in proposals(shop, "timed { ‸ }")
    found = proposals(shop, "long started = 0; timed { long n = sta‸ }")
    assert [each for each in found if each.startswith("started")] == ["started"]


def test_completion_adds_an_import_and_leaves_the_requires(shop):
    item = shop.resolved(proposals(shop, "timed { ConcurrentSkipListS‸ }")["ConcurrentSkipListSet"])
    expected = (TILL % "timed { ConcurrentSkipListSet }").replace(
        "import tax", "import java.util.concurrent.ConcurrentSkipListSet;\nimport tax"
    )
    assert shop.edited([item.text_edit, *item.additional_text_edits]) == expected


@pytest.mark.parametrize("line", ['String s = f"{item.price(‸)}";', "unless item?.price(‸"])
def test_signature_help(shop, line):
    shop.type(TILL_FILE, TILL % line)
    assert [each.label for each in shop.at_cursor("signatureHelp").signatures] == ["price(int count) : int"]


def test_hover_shows_javas_word_and_then_the_macro(shop):
    shop.type(TILL_FILE, TILL % 'String s = f"{item.pri‸ce(1)}";')
    java, _, ours = shop.hover().partition("---")
    assert "int shop.Item.price(int count)" in java and "The price of some of them." in java
    assert "shadow" not in java and "Expands to" in ours
    shop.type(TILL_FILE, TILL % "‸timed { }")
    assert shop.hover().startswith("```javam")


@pytest.mark.parametrize(
    ("line", "file", "text"),
    [
        ("unless item?.pri‸ce(1) > 0 { }", "Item", "price"),
        ("item.getNa‸me();", "Item", "name"),
        ("Item.so‸ld();", "Item", "sold"),
        ("total = She‸lf.size;", "Item", "Shelf"),
        ("twice! to‸tal++;", "Till", "total"),
        ("ti‸med { }", "Macros", "Timed"),
    ],
)
def test_definition(shop, line, file, text):
    shop.type(TILL_FILE, TILL % line)
    assert shown(shop, shop.definitions()) == [(file, text)]


@pytest.mark.parametrize(
    ("line", "file", "text"),
    [("timed { Tax.o‸n(1); }", "Tax", "on"), ('String s = f"{item.getName().tri‸m()}";', "String", "trim")],
)
def test_definition_in_a_jar_and_in_the_jdk(shop, line, file, text):
    """Without its source, a class is decompiled, and the place is the whole method."""
    shop.type(TILL_FILE, TILL % line)
    ((stem, found),) = shown(shop, shop.definitions())
    assert (stem, found.partition("(")[0].split()[-1]) == (file, text)


def test_a_class_of_a_jar_can_be_browsed_further(shop):
    shop.type(TILL_FILE, TILL % 'String s = f"{Ta‸x.on(1)}";')
    path = Path(to_fs_path(shop.definitions()[0].uri))
    shop.type(str(path), path.read_text().replace(" on(", " o‸n("))
    assert "tax.Tax.on(int cents)" in shop.hover()


def test_references_reach_files_that_are_not_open_and_come_once(shop):
    shop.type(ITEM_FILE, ITEM.replace("int price", "int pri‸ce"))
    found = shop.at_cursor("references", context={"includeDeclaration": False})
    assert [(file, text[:5]) for file, text in shown(shop, found)] == [
        ("Plain", "price"),
        *[("Till", "price")] * 2,
    ]


def test_symbols_have_the_members_that_macros_made(shop):
    shop.type(ITEM_FILE, ITEM)
    document = {"uri": shop.uri(ITEM_FILE)}
    (item,) = [
        each for each in shop.request("textDocument/documentSymbol", textDocument=document) if each.children
    ]
    places = {each.name: shop.text_at(each.selection_range) for each in item.children}
    assert {"price(int)": "price", "getName()": "name", "sold()": "sold"}.items() <= places.items()
    assert shown(shop, [each.location for each in shop.request("workspace/symbol", query="Till")]) == [
        ("Till", "Till")
    ]


def test_a_plain_file_sees_what_macros_made_in_a_buffer(shop):
    shop.type(ITEM_FILE, ITEM.replace("int cents;", "int cents, weight;"))
    shop.type(PLAIN_FILE, PLAIN.replace("return", "item.getWeight(1);\nreturn"))
    shop.diagnostics(until=lambda found: "getWeight() in the type Item is not applicable" in str(found))
    shop.type(PLAIN_FILE, PLAIN.replace("return", "item.getW‸\nreturn"))
    assert [each for each in shop.completions() if each.startswith("getWeight")]


def run_with(editor, texts, folder, moves=()):
    write_files(folder, {**FILES, **texts, "lib/tax.jar": (editor.folder / "lib/tax.jar").read_bytes()})
    for old, new in moves:
        (folder / old).rename(folder / new)
    return subprocess.check_output(
        [sys.executable, "-m", "macrojava", "run", "shop.Till"], cwd=folder, text=True
    )


@pytest.mark.parametrize(
    ("cursor", "name", "replacements"),
    [
        (("int price", "int pri‸ce"), "cost", {"price(": "cost("}),
        (("String name", "String na‸me"), "title", {"String name": "String title", "etName": "etTitle"}),
    ],
    ids=["a method", "a field with its accessors"],
)
def test_a_rename_across_three_files_still_runs(shop, tmp_path, cursor, name, replacements):
    shop.type(ITEM_FILE, ITEM.replace(*cursor))
    assert shop.text_at(shop.at_cursor("prepareRename")) in cursor[0]
    expected = {each: FILES[each] for each in (ITEM_FILE, PLAIN_FILE, TILL_FILE)}
    for old, new in replacements.items():
        expected = {file: text.replace(old, new) for file, text in expected.items()}
    texts = shop.applied(shop.at_cursor("rename", newName=name))
    assert texts == expected
    assert run_with(shop, texts, tmp_path) == "tea: 310 207\n"


def test_renaming_a_class_renames_its_file(shop, tmp_path):
    shop.type(PLAIN_FILE, PLAIN.replace("(Item", "(It‸em"))
    edit = shop.at_cursor("rename", newName="Article")
    move = edit.document_changes[-1]
    assert (move.old_uri, move.new_uri) == (shop.uri(ITEM_FILE), shop.uri("src/shop/Article.java"))
    assert (
        run_with(shop, shop.applied(edit), tmp_path, [(ITEM_FILE, "src/shop/Article.java")])
        == "tea: 310 207\n"
    )


def test_the_code_follows_a_file_that_the_editor_renames(shop):
    shop.type(TILL_FILE, TILL % "")
    files = [{"oldUri": shop.uri(PLAIN_FILE), "newUri": shop.uri("src/shop/Simple.java")}]
    texts = shop.applied(shop.request("workspace/willRenameFiles", files=files))
    assert texts == {each: FILES[each].replace("Plain", "Simple") for each in (PLAIN_FILE, TILL_FILE)}


def test_a_local_can_take_the_name_of_a_macros_variable_while_a_line_is_unfinished(shop):
    shop.type(TILL_FILE, text := TILL % "timed { to‸tal++; }\n item?.")
    assert shop.applied(shop.at_cursor("rename", newName="started")) == {
        TILL_FILE: text.replace("‸", "").replace("total", "started")
    }


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("item.getNa‸me();", "`getName` is in code that `Lombok` makes, in Item.java"),
        ("timed { Clock.to‸ok(1); }", "`took` is in code that `Timed` makes, in Till.java"),
    ],
)
def test_a_rename_that_would_change_generated_text_is_refused(shop, line, reason):
    shop.type(TILL_FILE, TILL % line)
    with pytest.raises(JsonRpcException, match=reason):
        shop.at_cursor("rename", newName="other")


def fixes(editor, line):
    editor.type(TILL_FILE, TILL % line)
    word = line.partition("‸")[0].split()[-1]
    editor.diagnostics(until=lambda found: word in str(found))
    return {each.title: editor.applied(each) for each in editor.actions(["quickfix"])}


def test_quick_fixes_change_only_the_users_text(shop):
    found = fixes(shop, "unless UU‸ID.randomUUID() == null { }")
    expected = shop.texts[TILL_FILE].replace("import tax", "import java.util.UUID;\nimport tax")
    assert found["Import 'UUID' (java.util)"] == {TILL_FILE: expected}
    found = fixes(shop, "twice! total += cuo‸nt;")
    assert found["Change to 'count'"] == {TILL_FILE: TILL % "twice! total += count;"}
    found = fixes(shop, "timed { long n = star‸te; }")
    assert found and "Change to 'started'" not in found
    (made,) = [
        each for title, each in fixes(shop, "unless item. fre‸sh() { }").items() if "Create method" in title
    ]
    assert made[ITEM_FILE].startswith(ITEM.removesuffix("}\n") + "\n    public boolean fresh() {\n")
    assert made[ITEM_FILE].endswith(";\n    }\n}\n")


def test_the_shadows_follow_files_on_disk_and_leave_the_project_alone(shop):
    shop.type(TILL_FILE, TILL % "total += Later.soon();")
    assert [place for place, _ in marked(shop, until=lambda found: "Later" in str(found))] == ["Later"]
    shop.save(
        {"src/shop/Later.java": "package shop; require macro m.Macros:*; class Later { counter! soon; }"}
    )
    shop.diagnostics(until=lambda found: not found)
    shop.save(
        {
            "src/m/Macros.javam": MACROS.replace(
                "static int #(name)() { return 1", 'static String #(name)() { return ""'
            )
        }
    )
    assert marked(shop, PLAIN_FILE)[0][1] == "Type mismatch: cannot convert from String to int"
    shop.save({"src/m/Macros.javam": MACROS})
    shop.diagnostics(PLAIN_FILE, until=lambda found: not found)
    (shop.folder / "src/shop/Later.java").unlink()
    assert [place for place, _ in marked(shop, until=lambda found: "Later" in str(found))] == ["Later"]
    assert sorted(each.name for each in shop.folder.iterdir()) == ["lib", "macrojava.toml", "src"]
    assert len(list(shop.temporary.glob("*/java/shadow/*/src0/shop/Till.java"))) == 1


def test_the_shadows_follow_the_settings(shop):
    shop.type(
        TILL_FILE,
        (TILL % "\n#if LOUD\nshout();\n#endif\n").replace(
            "std.Null", "std.Null:*; require macro std.Conditional"
        ),
    )
    shop.save({"macrojava.toml": FILES["macrojava.toml"] + "define = { LOUD = true }\n"})
    assert [place for place, _ in marked(shop, until=lambda found: "shout" in str(found))] == ["shout"]
    shop.save({"macrojava.toml": FILES["macrojava.toml"]})
    shop.diagnostics(until=lambda found: not found)
