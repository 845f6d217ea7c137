import gc
import sys
from pathlib import Path

import pytest

from macrojava.java.files import JavaFile
from macrojava.pipeline.settings import Settings
from tests.pipeline.project import macro, run, save, user


@pytest.mark.parametrize("value", ["value!", "1"])
def test_a_file_is_freed_without_the_collector(value):
    save({"src/m/Value.javam": macro("return `expression[ 1 + 2 ]`")})
    translator = Settings(requires=("m.Value",)).translator()
    gc.disable()
    try:
        done = translator.translate(Path("Freed.java"), f"class Freed {{ int n = {value}; }}".encode())
        assert done.data == f"class Freed {{ int n = {value.replace('value!', '1 + 2')}; }}".encode()
        assert not [each for each in gc.get_objects() if type(each) is JavaFile and each.path == "Freed.java"]
    finally:
        gc.enable()


@pytest.mark.extended
@pytest.mark.skipif(sys.platform != "linux", reason="other systems do not enforce the limit")
@pytest.mark.parametrize("words", [["build", "-j1"], ["build", "-j2"], ["parse", "-q", "src/A.java"]])
def test_a_lack_of_memory_is_an_error(words):
    import resource

    calls = " ".join(["f(value!);"] * 400_000)
    save({"src/m/Value.javam": macro("return `expression[ 1 + 2 ]`"), "src/Z.java": user("Z")})
    save({"src/A.java": f"require macro m.Value;\nclass A {{ void g() {{ {calls} }} }}"})
    done = run(*words, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (200 << 20, 200 << 20)))
    assert (done.returncode, "error: out of memory" in done.stderr) == (1, True)
    if "build" in words:
        assert (done.stderr.startswith("src/A.java: "), Path("generated/Z.java").exists()) == (True, True)
