import os
import sys

import pytest

from benchmarks import java_server
from tests.editors import vscode
from tests.tools.lsp.java.shop import TILL, write_shop


@pytest.mark.extended
def test_the_extension_gives_java_in_a_call_with_the_server_of_red_hats_extension(tmp_path):
    """Red Hat's is on no registry that we can install from, so a real JDT LS lies in a folder of its shape.

    With `SCREENSHOT=docs/completion.png` it also takes the README's picture.
    """
    project = write_shop(tmp_path / "shop")
    (project / "src/shop/Till.java").write_text((TILL % "").replace("setCents", "setCent"))
    red_hat = tmp_path / "extensions/redhat.java-1.56.0-linux-x64"
    (red_hat / "jre").mkdir(parents=True)
    (red_hat / "jre/21.0.9-linux-x86_64").symlink_to(java_server.new_enough_jdk())
    (red_hat / "server").symlink_to(java_server.server_folder())
    settings = {"macrojava.command": [sys.executable, "-m", "macrojava", "lsp"]}
    options = f"{java_server.OFFLINE} {java_server.QUICK_START}"
    environment = {**os.environ, "JAVA_TOOL_OPTIONS": options, "TMPDIR": str(tmp_path)}
    extension = vscode.packaged_extension(tmp_path / "extension")

    with vscode.window(tmp_path, project, extension, settings, environment) as open_file:
        page = open_file("src/shop/Till.java")
        page.click(".view-line >> nth=0")
        page.keyboard.press("Control+Shift+M")
        page.get_by_text("The method setCent(int) is undefined for the type Item").first.wait_for()
        page.keyboard.press("Control+J")
        page.keyboard.press("Control+B")
        page.locator(".view-line", has_text="int total").click()
        for key in ("End", "ArrowDown"):
            page.keyboard.press(key)
        page.keyboard.type('String label = f"{item?.get', delay=60)
        page.locator(".suggest-widget .monaco-list-row", has_text="getName").wait_for()
        if picture := os.environ.get("SCREENSHOT"):
            page.wait_for_timeout(2_000)
            page.screenshot(path=picture)
        page.keyboard.type("N")
        page.locator(".suggest-widget .monaco-list-row.focused", has_text="getName").wait_for()
        page.keyboard.press("Enter")
        page.locator(".view-line", has_text='label = f"{item?.getName()').wait_for()
