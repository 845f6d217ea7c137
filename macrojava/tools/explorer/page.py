"""Puts the data, the script and the style sheet into one page."""

from __future__ import annotations

import base64
import hashlib
import html
import json
from collections.abc import Mapping
from pathlib import Path
from string import Template

#: Every page begins so, which tells it from a file that must not be overwritten.
OPENING = '<!DOCTYPE html>\n<meta charset="utf-8">\n<meta name="generator" content="macrojava explore">\n'
_ASSETS = Path(__file__).with_name("assets")
_SCRIPTS = ("code.js", "links.js", "tree.js", "explorer.js")


def page(title: str, contents: Mapping[str, object]) -> str:
    """The user's text is only ever JSON without a `<`, and the page's policy lets no other script run."""
    script, style = "\n".join(map(_asset, _SCRIPTS)), _asset("explorer.css")
    return OPENING + Template(_asset("explorer.html")).substitute(
        title=html.escape(title),
        policy=f"default-src 'none'; script-src {_hash(script)}; style-src {_hash(style)}",
        script=script,
        style=style,
        data=json.dumps(contents, separators=(",", ":")).replace("<", "\\u003c"),
    )


def _asset(name: str) -> str:
    return (_ASSETS / name).read_text("utf-8")


def _hash(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
