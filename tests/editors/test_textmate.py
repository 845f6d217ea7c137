import json
import os
import subprocess
from pathlib import Path

import pytest

pytestmark = pytest.mark.extended
ROOT = Path(__file__).parents[2]
SAMPLE = """require macro a.F:*;
/** Doc. */
raw macro Unless as statement : "unless" cond:expression :block [;{] {
    d = {"}": 'x'}  # a } comment
    return `statement[ if (!#cond.child().first("z")) { f(#(d["k"]).size(), "#name"); #@|(|,|)| items } ]`
}
precedence Term { left Sum ::= Term "+" Term ; }
python { e = 'expression[ c == '}' ]' }
"""
SCOPES = {
    "require macro": "keyword.control.import",
    "raw ": "storage.modifier",
    "Unless": "entity.name.function.macro",
    "as": "keyword.other",
    "statement": "entity.name.type.rule",
    "unless": "string.quoted.double",
    "cond:": "variable.parameter.capture",
    ":block": "variable.parameter.capture",
    ";{": "string.regexp.class",
    "# a } comment": "comment.line.number-sign",
    "return": "keyword.control.python",
    "if": "keyword.other.java",
    "cond": "variable.parameter.unquoted",
    ".first": "variable.parameter.unquoted",
    "k": "string.quoted.python",
    ".size(), ": "meta.embedded.java",
    "name": "variable.parameter.unquoted",
    "items": "variable.parameter.unquoted",
    "Sum": "entity.name.function.macro",
    "'}'": "string.quoted.single.java",
}


@pytest.fixture(scope="module")
def tokenize(tmp_path_factory):
    folder = tmp_path_factory.mktemp("textmate")
    packages = ["vscode-textmate@9", "vscode-oniguruma@2"]
    subprocess.run(["npm", "install", "--silent", "--no-audit", "--prefix", folder, *packages], check=True)

    def run(files):
        grammar = ROOT / "editors/vscode/syntaxes/javam.tmLanguage.json"
        command = ["node", Path(__file__).with_name("scopes.js"), grammar, *files]
        environment = {**os.environ, "NODE_PATH": str(folder / "node_modules")}
        return json.loads(subprocess.check_output(command, env=environment))

    return run


def test_each_part_of_a_macro_file_gets_its_scope(tokenize, tmp_path):
    (tmp_path / "A.javam").write_text(SAMPLE)
    (tokens,) = tokenize([tmp_path / "A.javam"])
    found = {text: scopes[-1].removesuffix(".javam") for text, scopes in tokens if scopes}
    assert {text: found.get(text) for text in SCOPES} == SCOPES


def test_every_shipped_macro_file_ends_with_all_scopes_closed(tokenize):
    files = [file for folder in ("stdlib_macros", "examples") for file in (ROOT / folder).rglob("*.javam")]
    assert files
    ends = {file.name: tokens[-1] for file, tokens in zip(files, tokenize(files), strict=True)}
    assert {name: end for name, end in ends.items() if end != ["END", []]} == {}
