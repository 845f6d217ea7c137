"""A file as plain Java, in any state, and the way back."""

import pytest

from macrojava.analysis.document import Document
from macrojava.analysis.editing.differences import TextChange, applied
from macrojava.analysis.editing.mending import expanded, typed
from macrojava.analysis.editing.narrowing import Baseline
from macrojava.analysis.editing.source_edits import source_changes
from macrojava.pipeline.settings import Settings
from tests.support.jdk import write_files
from tests.tools.lsp.library import LIBRARY, main

HEAD = "require macro m.*;\nrequire macro std.Strings:*;\n"
OWN = """package m;
macro Hide as statement : "hide" :block { return `statement[ { int own = 1; #block } ]` }
macro Maybe as primaryExpression : "maybe!" "(" e:expression? ")" {
    return `expression[ java.util.List.of(#e) ]` if e else `expression[ java.util.List.of() ]`
}
macro Fail as statement : "fail!" ";" { ctx.error("no") }
"""


@pytest.fixture(scope="module")
def java_of(tmp_path_factory):
    root = write_files(tmp_path_factory.mktemp("editing"), {**LIBRARY, "src/m/Own.javam": OWN}) / "src"
    translator = Settings(sources=(root,)).translator(full=True)

    def java_of(text, for_typing=False):
        cursor = text.index("‸") if "‸" in text else None
        asked = translator, str(root / "Main.java"), text.replace("‸", ""), cursor
        java = typed(*asked, None) if for_typing else expanded(*asked).java
        check_copies(java)
        return java

    return java_of


def check_copies(java):
    copies = [each for each in java.traces if each.kind == "copy"]
    assert copies
    for start, end, source_start, source_end, *_ in copies:
        assert java.text[start:end] == java.source[source_start:source_end]


def typed_line(java):
    at = java.cursor_at(java.cursor)
    return java.text[:at].rpartition("\n")[2].lstrip() + "‸" + java.text[at:].partition("\n")[0]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("unless a.‸", "if (!a.‸) {}"),
        ("unless a == ‸\n}", "if (!(a == ‸)) {"),
        ("unless a.is‸ { }", "if (!a.is‸) { }"),
        ("unless f(a, ‸ {\n}", "if (!f(a, ‸ )) {"),
        ("say! f(g(a.‸", "System.out.println(f(g(a.‸)));"),
        ("say! f(a.‸) // why", "System.out.println(f(a.‸)); // why"),
        ('say! f"\\u00e9 {a.‸', 'System.out.println("\\u00e9 " + a.‸);'),
        ('say! f"{‸} b";', 'System.out.println("" + ‸ + " b");'),
        ("say! maybe!(‸);", "System.out.println(java.util.List.of(‸));"),
        ("unless a { b.‸ }", "if (!a) { b.‸; }"),
        ("unless a { ‸ }", "if (!a) { ‸ }"),
        ("int = ;\nsay! a.‸", "System.out.println(a.‸);"),
        ("fail!;\nunless a { b(‸); }", "if (!a) { b(‸); }"),
    ],
)
def test_the_cursor_has_a_place_in_an_unfinished_line(java_of, line, expected):
    java = java_of(main(f"{line}\nreturn;", HEAD), for_typing=True)
    assert not java.is_rough
    assert typed_line(java) == expected


@pytest.mark.parametrize("line", ["hide‸ { }", "say! maybe!(‸);"])
def test_a_file_that_expands_is_whole_wherever_the_cursor_is(java_of, line):
    java = java_of(main(line, HEAD))
    assert (java.text, java.broken) == (java_of(main(line.replace("‸", ""), HEAD)).text, [])


def test_a_broken_member_stays_for_the_java_tool_and_the_rest_expands(java_of):
    java = java_of(f"{HEAD}class Main {{\n void a(int b, ) {{ }}\n void c() {{ say! 1; }}\n}}")
    assert "void a(int b, ) { }" in java.text and "System.out.println(1);" in java.text
    assert [java.source[start:end].strip() for start, end in java.broken] == ["void a(int b, ) { }"]


def test_a_file_whose_require_fails_is_taken_for_java(java_of):
    java = java_of(main("a();", "require macro m.Gone;\n"))
    assert java.is_rough and java.text.split()[:2] == ["public", "class"]


def test_a_plain_file_is_itself_whatever_its_state(java_of):
    assert java_of("class Main { int a = b.‸ ").is_unchanged


@pytest.mark.parametrize(
    ("line", "hidden"),
    [
        ("hide { ‸ }", {"own"}),
        ("int own; hide { ‸ }", set()),
        ("hide { } ‸", set()),
        ("hide { int own; ‸ }", set()),
    ],
)
def test_a_macros_variable_is_hidden_unless_the_user_has_its_name_there(java_of, line, hidden):
    java = java_of(main(line, HEAD))
    assert {each for each in ("own", "args") if java.hides(each)} == hidden
    assert java.hides("own$1")


def test_generated_text_is_traced_to_its_call_and_a_macros_word_is_no_name(java_of):
    java = java_of(main("int n; say! n;", HEAD))
    at = java.text.index("println")
    assert java.source[slice(*java.traced(at, at + 7))].startswith("say!")
    assert java.maker(at).macro == "Say"
    assert java.name_at(java.source.index("say!")) is None


def test_an_expansion_is_carried_across_edits_that_do_not_expand(java_of):
    java = java_of(main("both! a;\nsay! b;", HEAD))
    for old, new in [("! a;", "! a.;"), ("say!", "sa"), ("class Main {", "class Main {{")]:
        java = java.carried_to(java.source.replace(old, new))
        check_copies(java)
    assert java.text.count("println(a.)") == 2 and "Main {{" in java.text and "println(b)" in java.text


def edited(java, *replacements):
    changes = [TextChange(at := java.text.index(old), at + len(old), new) for old, new in replacements]
    found = source_changes(java, changes)
    return None if found is None else applied(java.source, found)


def test_an_edit_across_generated_text_is_cut_down_to_the_users_tokens(java_of):
    java = java_of(main("unless a { f(b); }", HEAD))
    assert edited(java, ("a) { f(b", "x) { f(y, 1")) == main("unless x { f(y, 1); }", HEAD)
    assert edited(java, ("!a) {", "a) {")) is None
    assert edited(java, ("if (!a) { f(b); }", "")) is None


def test_the_copies_of_repeated_code_can_change_only_alike(java_of):
    java = java_of(main("both! n;", HEAD))
    both = "(n); System.out.println(n)"
    assert edited(java, (both, both.replace("(n)", "(m)"))) == main("both! m;", HEAD)
    assert edited(java, (both, "(m); System.out.println(k)")) is None


@pytest.mark.parametrize(
    ("head", "imports", "expected"),
    [
        (HEAD, "import a.B;", f"import a.B;\n{HEAD}"),
        (
            f"{HEAD}import a.A; // why\n",
            "import a.A; import a.B;",
            f"{HEAD}import a.A; // why\nimport a.B;\n",
        ),
        (f"import a.C;\n{HEAD}import a.D;\n", "import a.B; import a.C;", f"import a.B;\nimport a.C;\n{HEAD}"),
        (f"require m.Helper;\n{HEAD}import a.D;\n", "", f"require m.Helper;\n{HEAD}"),
    ],
)
def test_a_new_header_changes_only_the_imports(java_of, head, imports, expected):
    java = java_of(main("int n = @next;", head))
    made = "import java.util.concurrent.atomic.AtomicInteger;"
    assert made in java.text
    header = java.text[: java.text.index("public class")]
    assert edited(java, (header, f"{imports}\n{made}\n")) == main("int n = @next;", expected)


def test_an_import_that_a_macro_removes_stays_in_the_source(java_of):
    java = java_of(text := "require macro std.Lombok:*;\nimport lombok.Data;\n@Data class Main { }")
    assert edited(java, ("", "import a.B;\n")) == text.replace("import", "import a.B;\nimport")


def test_a_long_file_that_never_parsed_is_narrowed_to_the_method_at_the_cursor(tmp_path):
    translator = Settings(sources=(write_files(tmp_path, LIBRARY) / "src",)).translator(full=True)
    filler = "".join(f" void m{n}() {{ say! {n}; /* {'.' * 400} */ }}\n" for n in range(50))
    text = f"require macro m.More:*;\nclass Main {{\n{filler} void typed(String a) {{\n say! a.\n }}\n}}"
    baseline = Baseline.salvaged(Document("Main.java", text, translator))
    java = typed(translator, "Main.java", text, text.index("a.\n") + 2, baseline)
    assert typed_line(java) == "System.out.println(a.‸);"
    assert (java.text.count("println"), java.text.count("void"), java.source) == (1, 51, text)
