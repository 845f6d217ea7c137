import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.jdk import write_files
from tests.tools.lsp.library import LIBRARY, main


@pytest.mark.extended
def test_the_documented_set_up_serves_neovim(tmp_path):
    page = (Path(__file__).parents[2] / "docs/editors.md").read_text("utf-8")
    current, older = re.findall(r"```lua\n(.*?)```", page, re.S)
    set_up = f"if vim.lsp.config then\n{current}else\n{older}end"
    write_files(tmp_path, {**LIBRARY, "init.lua": set_up, "src/Main.java": main('f("😀"); unless a { }', "")})
    folders = {f"XDG_{each}_HOME": str(tmp_path / each) for each in ("CONFIG", "DATA", "STATE", "CACHE")}
    environment = {
        **os.environ,
        **folders,
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
    }
    script = f"luafile {Path(__file__).with_name('neovim.lua')}"
    command = ["nvim", "--headless", "-n", "-u", "init.lua", "src/Main.java", "-c", script]
    seen = json.loads(
        subprocess.check_output(command, cwd=tmp_path, env=environment, stdin=subprocess.DEVNULL, timeout=300)
    )
    assert seen.get("failure") is None
    assert seen["diagnostic"].startswith("expected")
    assert seen["mended"] and seen["macro_file_checked"]
    assert "Runs the block" in seen["hover"]
    assert seen["definition"].endswith("m/Unless.javam")
    assert seen["text"].startswith("require macro m.Unless;")
    assert 'f("😀"); if (!a) {' in seen["text"]
