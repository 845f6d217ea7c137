import gc
from pathlib import Path

import pytest

from macrojava.java.files import JavaFile
from macrojava.pipeline.settings import Settings
from tests.pipeline.project import macro, save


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
