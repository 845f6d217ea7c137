"""Each `pretty/Name.java` is laid out as `Name.pretty`. UPDATE_EXPECTED=1 writes those anew."""

import os
import random
import re
import zipfile
from itertools import pairwise
from pathlib import Path
from types import SimpleNamespace

import pytest

from macrojava.files.search import SearchPath
from macrojava.java.files import JavaFile
from macrojava.java.literals import string_value
from macrojava.java.tokens import OPAQUE
from macrojava.output import pretty
from macrojava.output.layout import text_of
from macrojava.output.source_maps import SourceMap, source_map
from macrojava.output.style import style_of
from macrojava.text.files import NEWLINE
from macrojava.translation.translator import Options, Translator
from macrojava.trees.origins import Call, Origin, computed
from tests.support.jdk import newest_jdk, write_files

FOLDER = Path(__file__).with_name("pretty")
CASES = sorted(FOLDER.glob("*.java"))
CALL = Call(SimpleNamespace(name="M"), computed("m!"), None)
TOKEN = re.compile(
    rf"{OPAQUE.pattern}|\d[\w.]*(?:(?<=[eEpP])[+-]\w+)?|[\w$]+|\.\.\.|[-+*/%&|^!=<>:]+|\S", re.S
)


def tokens(text):
    """Runs of operator characters count as one, so that neither splitting nor fusing goes unseen."""
    found = TOKEN.findall(JavaFile("", text).text)
    return [
        ("string", string_value(t)) if t[0] == '"' else t for t in found if not t.startswith(("//", "/*"))
    ]


@pytest.fixture(scope="module")
def translate():
    translators = {
        each: Translator(SearchPath([FOLDER]), Options(layout=each)) for each in ("lines", "pretty")
    }

    def run(text, layout="pretty"):
        translation = translators[layout].translate(Path("Main.java"), text.encode())
        assert translation.data is not None, "\n".join(map(str, translation.diagnostics))
        return translation

    return run


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.stem)
class TestCases:
    def test_is_laid_out_as_expected(self, translate, case):
        text = translate(case.read_text()).data.decode()
        if os.environ.get("UPDATE_EXPECTED"):
            case.with_suffix(".pretty").write_text(text)
        assert text == case.with_suffix(".pretty").read_text()

    @pytest.mark.parametrize("newline", ["\r\n", "\r"], ids=["CRLF", "CR"])
    def test_has_the_files_line_ends(self, translate, case, newline):
        text = translate(case.read_text().replace("\n", newline)).data.decode()
        assert text == case.with_suffix(".pretty").read_text().replace("\n", newline)

    def test_has_the_tokens_of_the_lines_layout(self, translate, case):
        one, other = (translate(case.read_text(), layout).data.decode() for layout in ("lines", "pretty"))
        assert tokens(one) == tokens(other)

    def test_compiles(self, java, case):
        java.run({case.name: case.with_suffix(".pretty").read_text()}, main=None)

    def test_maps_each_word_to_the_same_word(self, translate, case):
        translation = translate(case.read_text())
        sources = {
            "Main.java": case.read_text(),
            str(FOLDER / "m/M.javam"): (FOLDER / "m/M.javam").read_text(),
        }
        assert_maps(translation.data.decode(), translation.source_map, sources)


def assert_maps(output, stored, sources):
    found, lines = SourceMap(stored), {path: NEWLINE.split(text) for path, text in sources.items()}
    checked = 0
    for number, line in enumerate(NEWLINE.split(output), 1):
        for word in re.finditer(r"\w+", line):
            place, macro, quoted = found.provenance(number, word.start() + 1)
            if (at := quoted if macro else place) and not line.startswith("import "):
                assert lines[at.path][at.line - 1][at.column - 1] == word[0][0], (line, word)
                checked += 1
    assert checked


def test_added_files_are_laid_out_too(translate):
    added = translate((FOLDER / "Statements.java").read_text()).added["m/Made.java"][0].decode()
    assert added == (
        "package m;\n\nimport java.util.*;\nimport java.io.*;\n\n"
        "public class Made {\n  int a;\n\n  int f() {\n    return 3;\n  }\n}\n"
    )


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("require macro m.M:*;\nclass A {}\n", "class A {}\n"),
        ("require macro m.M:*;\n\n\nclass A {}", "class A {}"),
        ("package p;\n\nrequire macro m.M:*;\n\nclass A {}\n", "package p;\n\nclass A {}\n"),
        ("package p;\nrequire macro m.M:*;\nimport a.B;\n", "package p;\nimport a.B;\n"),
        ("import a.B;\nrequire macro m.M:*;\n", "import a.B;\n"),
        ("require macro m.M:*; // why\nclass A {}\n", "// why\nclass A {}\n"),
        ("require macro m.M:*;", ""),
        ("require macro m.M:*;\nclass A {\n    @Mark\n    int x;\n}\n", "class A {\n    int x;\n}\n"),
        ("require macro m.M:*;\nclass A { public @Mark int x; }\n", "class A { public int x; }\n"),
        ("require macro m.M:*;\nclass A {{\n  gone!;\n}}\n", "class A {{\n}}\n"),
    ],
)
def test_what_is_removed_leaves_no_trace(translate, before, after):
    assert translate(before).data.decode() == after


@pytest.mark.parametrize(
    ("text", "style"),
    [
        ("class A {}", ("\n", 4, False)),
        (
            "/**\n * Doc {\n */\nclass A {\r\n  int x;\r\n  void f() {\r\n    g();\r\n  }\r\n}",
            ("\r\n", 2, False),
        ),
        ("class A\n{\n   int x;\n}", ("\n", 3, False)),
        ("class A {\r\tint x;\r}", ("\r", 4, True)),
    ],
)
def test_the_style_is_the_files(text, style):
    assert style_of(JavaFile("", text)) == style


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("value .trim( ) ;", "value.trim();"),
        ("f(a,b , c);", "f(a, b, c);"),
        (f"Map<{'K' * 80}, {'V' * 30}> m;", f"Map<{'K' * 80}, {'V' * 30}> m;"),
        (f"f({'a' * 97}, 0);", f"f({'a' * 97}, 0);"),
        (f"f({'a' * 70}, g({'b' * 20}, {'c' * 20}));", f"f({'a' * 70},\n        g({'b' * 20}, {'c' * 20}));"),
        (f"if ({'a' * 90}) return false;", f"if ({'a' * 90})\n    return false;"),
    ],
)
def test_generated_lines_are_spaced_and_broken_where_it_helps(before, after):
    assert text_of(pretty.lay_out([computed(before, CALL)], JavaFile("", ""))) == after


AWKWARD = '''
class A<T extends java.util.Map<String, ? extends T>> { // it's a comment; {
\tString s = "a; { // }" + '{' + '\\'' + """
\t  one \\
    two\\u0020 \t

   \f \\""" three
\t\t""", t = """
  \\u000a   end""";   /* ; } " */ double d = 1.5e+3 - -1 + +.5f; // \\u000a int e;
  void f(int... a) { int i = 0; i >>>= 1; i = i++ + ++i; x: do i--; while (i > 0 && i != 1 || i == 2); }
}
'''


@pytest.mark.parametrize("seed", range(150))
def test_no_cut_into_pieces_changes_a_token(seed):
    """A piece may end anywhere, even inside a name, a literal or a comment."""
    chance = random.Random(seed)
    text = chance.choice([AWKWARD, *(case.with_suffix(".pretty").read_text() for case in CASES)])
    text = text.replace("\n", chance.choice(["\n", "\n", "\r\n", "\r"]))
    file, other = JavaFile("A.java", text), JavaFile("M.javam", text)
    inserted = Origin(file, written=True)
    call = Call(SimpleNamespace(name="M"), (inserted, 0, 1), None)
    origins = [Origin(file, written=True, anchored=True), inserted, Origin(other, call, quoted=True), None]
    cuts = sorted([0, len(file.text), *chance.sample(range(len(file.text)), chance.choice([3, 30, 200]))])
    pieces = [
        (origin, start, end)
        if (origin := chance.choice(origins))
        else computed(file.raw_slice(start, end), call)
        for start, end in pairwise(cut for cut in cuts if file.text[cut - 1 : cut + 1] != "\r\n")
    ]
    segments = pretty.lay_out(pieces, file)
    assert tokens(text_of(segments)) == tokens(text)
    if "\\u" not in text:
        assert_maps(text_of(segments), source_map(segments, file), {"A.java": text, "M.javam": text})


@pytest.mark.parametrize("seed", range(100))
def test_text_that_is_not_java_keeps_its_tokens(seed):
    chance = random.Random(seed)
    words = [
        *"{}()[];,.:?@=",
        "->",
        "if",
        "else",
        "do",
        "while",
        "case",
        "new",
        "enum",
        "switch",
        "x",
        "// c\n",
        "\n",
    ]
    text = " ".join(chance.choices(words, k=chance.choice([1, 5, 80])))
    file = JavaFile("A.java", text)
    for piece in (computed(text), (Origin(file, written=True), 0, len(text))):
        assert tokens(text_of(pretty.lay_out([piece], file))) == tokens(text)


def test_deep_nesting_does_not_multiply_the_output():
    text = "{" * 5000 + "x();" + "}" * 5000
    assert len(text_of(pretty.lay_out([computed(text)], JavaFile("", "")))) < 500 * len(text)


RESPELL = """
macro Hurl as throwStatement : "hurl!" value:expression ";" { return `throwStatement[ throw #value; ]` }
macro Given as ifStatement : "given!" test:parExpression then:statement ("else" other:statement)? {
    return `ifStatement[ if #test #then else #other ]` if other else `ifStatement[ if #test #then ]`
}
"""


@pytest.mark.extended
def test_the_jdks_sources_keep_their_tokens(tmp_path):
    search = SearchPath([write_files(tmp_path, {"Words.javam": RESPELL})])
    translator = Translator(search, Options(layout="pretty", requires=("Words:*",)))
    spelling, calls = {"if": "given!", "throw": "hurl!"}, 0
    with zipfile.ZipFile(newest_jdk() / "lib/src.zip") as archive:
        for name in sorted(n for n in archive.namelist() if re.fullmatch(r"java\.base/.*\.java", n))[::20]:
            text = archive.read(name).decode()
            respelt = TOKEN.sub(lambda token: spelling.get(token[0], token[0]), text)
            translation = translator.translate(Path(name), respelt.encode())
            assert tokens(translation.data.decode()) == tokens(text), name
            calls += translation.calls
    assert calls > 1000
