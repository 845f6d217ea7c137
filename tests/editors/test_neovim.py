import json
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from benchmarks import java_server
from tests.support.jdk import write_files
from tests.tools.lsp.java.shop import TILL, write_shop
from tests.tools.lsp.library import LIBRARY, main

pytestmark = pytest.mark.extended


def session(folder, file, script):
    """What a script sees after the manual's set-up. The folder's `bin` is on the PATH."""
    page = (Path(__file__).parents[2] / "docs/editors.md").read_text("utf-8")
    current, older = re.findall(r"```lua\n(.*?)```", page, re.S)
    write_files(folder, {"init.lua": f"if vim.lsp.config then\n{current}else\n{older}end"})
    homes = {f"XDG_{each}_HOME": str(folder / each) for each in ("CONFIG", "DATA", "STATE", "CACHE")}
    path = os.pathsep.join([str(folder / "bin"), str(Path(sys.executable).parent), os.environ["PATH"]])
    command = [
        "nvim",
        "--headless",
        "-n",
        "-u",
        "init.lua",
        file,
        "-c",
        f"luafile {Path(__file__).with_name(script)}",
    ]
    environment = {**os.environ, **homes, "PATH": path}
    seen = json.loads(
        subprocess.check_output(command, cwd=folder, env=environment, stdin=subprocess.DEVNULL, timeout=400)
    )
    assert seen.get("failure") is None
    return seen


def test_java_comes_from_the_jdtls_on_the_path(tmp_path):
    launcher = f'#!/bin/sh\nexec {shlex.join(java_server.command(java_server.QUICK_START))} "$@"\n'
    write_files(
        write_shop(tmp_path), {"bin/jdtls": launcher, "src/shop/Till.java": TILL % "unless nothing() { }"}
    )
    (tmp_path / "bin/jdtls").chmod(0o755)
    seen = session(tmp_path, "src/shop/Till.java", "neovim_java.lua")
    assert seen["diagnostic"] == ["The method nothing() is undefined for the type Till", 12, 15]
    assert "getName() : String" in seen["completions"]
    assert "The price of some of them." in seen["hover"]
    assert seen["definition"].endswith("shop/Item.java")
    assert [each.name for each in tmp_path.glob("src/shop/*") if "price(" in each.read_text()] == []
    ran = subprocess.check_output(
        [sys.executable, "-m", "macrojava", "run", "shop.Till"], cwd=tmp_path, text=True
    )
    assert ran == "tea: 310 207\n"


def test_the_documented_set_up_serves_neovim(tmp_path):
    files = {"macrojava.toml": "java-server = false", "src/Main.java": main('f("😀"); unless a { }', "")}
    seen = session(write_files(tmp_path, LIBRARY | files), "src/Main.java", "neovim.lua")
    assert seen["diagnostic"].startswith("expected")
    assert seen["mended"] and seen["macro_file_checked"]
    assert "Runs the block" in seen["hover"]
    assert seen["definition"].endswith("m/Unless.javam")
    assert seen["text"].startswith("require macro m.Unless;")
    assert 'f("😀"); if (!a) {' in seen["text"]
