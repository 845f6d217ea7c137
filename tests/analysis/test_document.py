import pytest

from macrojava.analysis.document import Document
from macrojava.analysis.inlining import inlined
from macrojava.analysis.shares import Expanded
from tests.support.expanding import Workshop

MACROS = """package m;
macro Twice as primaryExpression : "@twice" "{" value:expression "}" {
    return `expression[ #value + #value ]`
}
macro Once as primaryExpression : "@once" "{" value:expression "}" {
    name = ctx.fresh("once")
    ctx.add_before(`blockStatement[ var #name = #value; ]`)
    return name
}
macro Logged as primaryExpression : "@logged" "{" value:expression "}" {
    ctx.add_before(`blockStatement[ log(#value); ]`)
    ctx.add_after(`blockStatement[ log(#value); ]`)
    return value
}
raw prioritary macro Remark as multiLineComment : "/*!*/"- { return "/* made */" }
macro Field as primaryExpression : "@field" {
    ctx.add_import("java.util.List")
    ctx.add_member(`classMemberDeclaration[ /** Made. */ static List<String> made; ]`)
    return "made"
}
"""


@pytest.fixture(scope="module")
def document_of(tmp_path_factory):
    translator = Workshop(tmp_path_factory.mktemp("src"), {"m/M.javam": MACROS}, full=True).translator

    def make(body, head=""):
        text = f"require macro m.M:*;\n{head}class Main {{\n    void run(int n) {{\n{body}\n    }}\n}}\n"
        return Document("Main.java", text, translator)

    return make


def calls_in(parsed):
    return [parsed.file.raw[slice(*parsed.span(each.start, each.end))] for each in parsed.calls]


def test_a_document_gives_its_tree_calls_steps_and_expansion(document_of):
    document = document_of('f("\\u0041", @twice{@twice{n} });')
    assert document.parsed.root.rule == "compilationUnit"
    assert calls_in(document.parsed) == ["@twice{@twice{n} }", "@twice{n}"]
    assert document.parsed.calls_at(document.text.index("n}")) == document.parsed.calls
    assert [each.before for each in document.recording.changes] == ["@twice{n}", "@twice{n + n }"]
    assert "n + n + (n + n)" in document.recording.text("lines")


def test_offsets_lead_both_ways(document_of):
    document = document_of('f("\\u0041", @twice{count});')
    links, expansion = document.links("pretty"), document.recording.text("pretty")
    copies = links.from_source(document.text.index("count"))
    assert [expansion[each.start : each.end] for each in copies] == ["count", "count"]
    assert links.from_source(document.text.index("@twice")) == []
    own, quoted = (links.from_expansion(expansion.index(text)) for text in ("count", "+"))
    assert (own.change, own.file_start) == (None, document.text.index("count"))
    assert (quoted.change.macro.name, quoted.file.raw[quoted.file_start : quoted.file_end].strip()) == (
        "Twice",
        "+",
    )


def test_a_broken_statement_leaves_the_other_calls(document_of):
    document = document_of("int = ;\nf(@twice{n});")
    assert (document.parsed, document.readings[0].errors[0].location.line) == (None, 4)
    assert calls_in(document.salvaged) == ["@twice{n}"]


def test_only_the_active_text_holds_calls(document_of):
    body = "#if OFF\nf(@twice{1});\n#else\nf(@twice{2});\n#endif"
    assert calls_in(document_of(body, "require macro std.Conditional;\n").parsed) == ["@twice{2}"]


@pytest.mark.parametrize(
    ("body", "call", "result", "additions"),
    [
        ("f(3 * @once{n});", 0, "once$1", ["var once$1 = n;"]),
        ("f(/*!*/ n);", 0, "/* made */", []),
        ("f(@logged{n});", 0, "n", ["log(n);", "log(n);"]),
        (
            'f("\\u0041", @field);',
            0,
            "made",
            ["import java.util.List;", "/** Made. */ static List<String> made;"],
        ),
        ("f(@once{@twice{n}});", 1, "n + n", []),
        ("f(@once{@once{n}});", 1, "once$1", ["var once$1 = n;"]),
    ],
)
def test_a_result_is_told_from_what_its_call_added(document_of, body, call, result, additions):
    document = document_of(body)
    expanded = Expanded(document.recording, document.parsed)
    share = expanded.share(expanded.calls[call])
    texts = [
        " ".join(expanded.text[each.start : each.end].split()) for each in (share.result, *share.additions)
    ]
    assert texts == [result, *additions]


def test_an_inner_call_is_replaced_alone_though_its_result_was_moved(document_of):
    document = document_of("f(@once{@twice{n}});")
    [(start, end, _, text, _)] = inlined(document, document.text.index("@twice")).replacements
    assert (document.text[start:end], text) == ("@twice{n}", "n + n")
