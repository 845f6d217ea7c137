"""Two opinions on whether a text is Java: ours, and that of javac's parser."""

import re
import subprocess
from base64 import b64encode
from pathlib import Path

from benchmarks.corpus import jdk_sources, source_archive
from macrojava.java import tokens
from macrojava.java.files import JavaFile
from macrojava.java.grammar import java_parser
from tests.support.jdk import major_version, newest_jdk

_OPERATORS = r"\.\.\.|->|::|\+\+|--|&&|\|\||(?:<<|>>>?|[-+*/%&|^=!<>])=?"
TOKEN = re.compile(rf"{tokens.OPAQUE.pattern}|\d[\w.]*|[\w$]+|{_OPERATORS}|\S", re.S)


def accepts(text):
    """As `macrojava.parse` decides, without the time that it takes to explain a refusal."""
    return java_parser().parse("compilationUnit", JavaFile("", text).text) is not None


def javac_verdicts(texts, release=None):
    """For each text, "ok" or the code of the first error."""
    release = release or major_version(newest_jdk())
    command = [
        newest_jdk() / "bin/java",
        "-XX:TieredStopAtLevel=1",
        Path(__file__).with_name("Verdicts.java"),
    ]
    lines = b"".join(b64encode(text.encode()) + b"\n" for text in texts)
    done = subprocess.run([*command, str(release)], input=lines, stdout=subprocess.PIPE, check=True)
    verdicts = done.stdout.decode().split()
    assert len(verdicts) == len(texts)
    return verdicts


def sample(every):
    """Some of the JDK's sources if they are installed, and this folder's own Java in any case."""
    own = [(path.name, path.read_text("utf-8")) for path in sorted(Path(__file__).parent.glob("*.java"))]
    return own + (list(jdk_sources(every=every)) if source_archive() else [])


def code_tokens(text):
    return [token for token in TOKEN.findall(text) if not token.startswith(("//", "/*"))]
