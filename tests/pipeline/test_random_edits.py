"""After any sequence of changes, the incremental output is a clean build's."""

import os
import random
import shutil
from pathlib import Path

import pytest

from macrojava.pipeline.builder import Builder
from macrojava.pipeline.settings import load_settings
from tests.pipeline.project import adder, build, macro, save, tree, user

FOLDERS = ["src", "src/p", "src/p/q", "more", "more/p"]


def some_java(random_):
    name, n = random_.choice("ABCDE"), random_.randrange(10)
    texts = [
        f"class {name} {{ int n = {n}; }}\n",
        user(name, call=f"value! + {n}"),
        user(name, call=f"value! + {n}"),
        user(name, "m.Other", "other!"),
        user(name, "m.*"),
        user(name, call="value! +"),
        f"require p.A;\nclass {name} {{ }}\n",
    ]
    save({f"{random_.choice(FOLDERS)}/{name}.java": random_.choice(texts)})


def some_macro(random_):
    name, n = random_.choice(["Value", "Other"]), random_.randrange(3)
    texts = [
        macro(f"return '{n}'", name),
        macro("return ctx.defines['N']", name),
        macro("return ctx.read('n.txt')", name),
        macro("return helper.N", name, header="python {\n    from m import helper\n}"),
        macro("return 'm.Runtime.N'", name, header="require m.Runtime;"),
        macro(f"ctx.warn('{n}')\nreturn '0'", name),
        macro(adder(random_.choice(["Made", "p.A"]), f"interface Made {{ int N = {n}; }}"), name),
        macro(adder("Made", f"interface Made {{ int N = {n}; }}"), name),
        macro("return )", name),
    ]
    save({f"{random_.choice(['src', 'src', 'lib'])}/m/{name}.javam": random_.choice(texts)})


def some_input(random_):
    n = random_.randrange(10)
    files = {f"{folder}/n.txt": str(n) for folder in FOLDERS}
    files |= {f"{root}/m/helper.py": f"N = '{n}'\n" for root in ("src", "lib")}
    files |= {
        f"{root}/m/Runtime.java": f"package m;\nclass Runtime {{ int N = {n}; }}\n" for root in ("src", "lib")
    }
    save(dict(random_.sample(sorted(files.items()), 3)))


def pick(random_, *roots):
    return random_.choice([Path(root, name) for root in roots for name in sorted(tree(root))] or [None])


def delete(random_):
    if file := pick(random_, "src", "more", "lib"):
        file.unlink()


def rename(random_):
    if file := pick(random_, "src", "more", "lib"):
        folder = random_.choice(FOLDERS if file.suffix == ".java" else ["src/m", "lib/m"])
        Path(folder).mkdir(parents=True, exist_ok=True)
        file.replace(Path(folder, f"{random_.choice('ABCDE')}.java" if file.suffix == ".java" else file.name))


def move_folder(random_):
    old, new = random_.sample(["src/p", "src/r", "more/p"], 2)
    if Path(old).exists():
        shutil.rmtree(new, ignore_errors=True)
        Path(old).rename(new)


def edit_in_disguise(random_):
    if file := pick(random_, "src", "more", "lib"):
        before = file.stat()
        file.write_bytes(file.read_bytes().translate(bytes.maketrans(b"0123456789", b"1234567890")))
        os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))


def lose_output(random_):
    if file := pick(random_, "generated"):
        file.unlink()


CHANGES = [
    *[some_java] * 4,
    *[some_macro] * 2,
    some_input,
    delete,
    rename,
    move_folder,
    edit_in_disguise,
    lose_output,
]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("watching", [False, True], ids=["anew", "one builder"])
def test_incremental_output_equals_a_clean_build(seed, watching):
    random_ = random.Random(2 * seed + watching)
    save({"src/m/Value.javam": macro("return '1'"), "more/Z.java": user("Z"), "lib/m/helper.py": "N = '0'\n"})
    options = {"sources": ["src", "more"], "libraries": ["lib"], "defines": {"N": "0"}}
    builder, expanded = Builder(load_settings(None, **options)), 0
    for step in range(30):
        for change in random_.choices(CHANGES, k=random_.randint(1, 3)):
            change(random_)
        if random_.random() < 0.1:
            options["defines"] = {"N": str(step)}
        if not watching or builder.settings.defines != options["defines"]:
            builder = Builder(load_settings(None, **options))
        if random_.random() < 0.2 and (file := pick(random_, "src")) and file.suffix == ".java":
            build(file, **options)
        report = builder.build()
        shutil.rmtree("clean", ignore_errors=True)
        clean = build(output="clean", **options)
        assert tree(maps=True) == tree("clean", maps=True), f"step {step}"
        assert report.diagnostics == clean.diagnostics, f"step {step}"
        assert "internal error" not in repr(report.diagnostics)
        expanded += sum(entry.calls for entry in report.entries.values())
    assert expanded, "the sequence never exercised a macro"
