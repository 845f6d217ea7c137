import re
import shlex
from pathlib import Path

import pytest

from macrojava.tools.cli import main

PAGE = (Path(__file__).parents[2] / "docs/workbench.md").read_text("utf-8")
SESSIONS = dict(re.findall(r"```console\n\$ macrojava ([^\n]*)\n(.*?)\n```", PAGE, re.DOTALL))


def test_every_example_is_found():
    assert len(SESSIONS) == PAGE.count("$ macrojava") > 0


@pytest.mark.parametrize("command", SESSIONS)
def test_an_example_prints_what_the_page_shows(command, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    main(["init"])
    capsys.readouterr()
    assert main(shlex.split(command)) == 0
    assert capsys.readouterr().out.rstrip("\n") == SESSIONS[command]
