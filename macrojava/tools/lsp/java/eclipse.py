"""What JDT LS is told: the files of an Eclipse project, its own settings, and the editor's capabilities."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple
from xml.sax.saxutils import quoteattr

from macrojava.files.jdk import find_tool
from macrojava.text.diagnostics import MacroError
from macrojava.tools.lsp.java.questions import JavaProject, Json

#: The source folder for what macros add to the project.
ADDED = "added"
#: JDT compiles for no earlier release.
_OLDEST_RELEASE = 8
_PROJECT = """<projectDescription>
  <name>{name}</name>
  <buildSpec><buildCommand><name>org.eclipse.jdt.core.javabuilder</name></buildCommand></buildSpec>
  <natures><nature>org.eclipse.jdt.core.javanature</nature></natures>
</projectDescription>
"""


class BuildJdk(NamedTuple):
    home: Path
    release: int


def build_jdk() -> BuildJdk | None:
    """The one that `macrojava compile` uses. JDT LS may well run on a newer one."""
    with suppress(MacroError, OSError):
        home = Path(find_tool("javac")).resolve().parents[1]
        if version := re.search(r'JAVA_VERSION="(?:1\.)?([0-9]+)', (home / "release").read_text("utf-8")):
            return BuildJdk(home, int(version[1]))
    return None


def _spelt(release: int) -> str:
    return "1.8" if release <= _OLDEST_RELEASE else str(release)


def project_files(project: JavaProject, names: Mapping[Path, str]) -> dict[str, str]:
    """By name in the project's folder. `names` has each project's, by its first root."""
    entries = [("src", f"src{number}", "") for number in range(len(project.roots))]
    entries += [("src", ADDED, ""), ("con", "org.eclipse.jdt.launching.JRE_CONTAINER", "")]
    entries += [
        ("src", f"/{names[each]}", ' combineaccessrules="false"') for each in project.uses if each in names
    ]
    for entry in filter(os.path.exists, project.classes):
        sources = Path(entry.removesuffix(".jar") + "-sources.jar")
        entries.append(("lib", entry, f" sourcepath={quoteattr(str(sources))}" if sources.is_file() else ""))
    entries.append(("output", "classes", ""))
    lines = [
        f'  <classpathentry kind="{kind}" path={quoteattr(path)}{more}/>\n' for kind, path, more in entries
    ]
    options = {"circularClasspath": "warning"}
    jdk = build_jdk()
    if release := project.settings.release or (jdk and jdk.release):
        options |= {
            f"compiler.{each}": _spelt(release) for each in ("compliance", "source", "codegen.targetPlatform")
        }
        options["compiler.release"] = "enabled" if jdk and release < jdk.release else "disabled"
    preferences = "eclipse.preferences.version=1\n"
    return {
        ".project": _PROJECT.format(name=names[project.roots[0]]),
        ".classpath": f"<classpath>\n{''.join(lines)}</classpath>\n",
        ".settings/org.eclipse.core.resources.prefs": preferences + "encoding/<project>=UTF-8\n",
        ".settings/org.eclipse.jdt.core.prefs": preferences
        + "".join(f"org.eclipse.jdt.core.{key}={value}\n" for key, value in options.items()),
    }


def initialization(editor: Json) -> Json:
    """For an editor with these capabilities. It gets what passes by; we answer for the rest."""
    wanted = editor.get("textDocument", {})
    item = wanted.get("completion", {}).get("completionItem", {})
    passed = ("snippetSupport", "documentationFormat", "labelDetailsSupport", "tagSupport", "resolveSupport")
    hints = wanted.get("publishDiagnostics", {})
    documents = {
        "completion": {"completionItem": {key: item[key] for key in passed if key in item}},
        "hover": {"contentFormat": ["markdown"]},
        "signatureHelp": {},
        "publishDiagnostics": {key: hints[key] for key in ("tagSupport",) if key in hints},
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
        "rename": {"prepareSupport": True},
        "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": list(ACTION_KINDS)}}},
    }
    edits = {"documentChanges": True, "resourceOperations": ["create", "rename", "delete"]}
    workspace = {"workspaceFolders": True, "workspaceEdit": edits}
    return {
        "processId": os.getpid(),
        "rootUri": None,
        "capabilities": {"textDocument": documents, "workspace": workspace},
        "initializationOptions": {
            "settings": {"java": _settings()},
            "workspaceFolders": [],
            "extendedClientCapabilities": {"classFileContentsSupport": True},
        },
    }


ACTION_KINDS = ("quickfix", "refactor", "source")


def _settings() -> Json:
    jdk = build_jdk()
    runtimes = (
        [{"name": f"JavaSE-{_spelt(jdk.release)}", "path": str(jdk.home), "default": True}] if jdk else []
    )
    return {
        "import": {"maven": {"enabled": False}, "gradle": {"enabled": False}},
        "configuration": {"runtimes": runtimes},
        "signatureHelp": {"enabled": True},
        # A guessed argument could be a macro's own variable.
        "completion": {"guessMethodArguments": "insertParameterNames", "overwrite": False},
    }
