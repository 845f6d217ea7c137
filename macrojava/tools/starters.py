"""The files that `macrojava init` writes."""

from __future__ import annotations

from string import Template

_MACRO = """\
package $package;

/**
 * Runs the block when the condition is false.
 *
 *     unless items.isEmpty() { show(items); }
 */
macro Unless as statement : "unless" cond:expression :block {
    # A body is Python. `cond` and `block` are what the syntax above captured.
    if block[0].empty():
        ctx.error("this block is empty", at=block)
    return `statement[ if (!#cond) #block ]`
}
"""
_MAIN = """\
require macro $package.Unless;

public class Main {
    public static void main(String[] arguments) {
        unless arguments.length > 0 {
            System.out.println("Hello from a macro");
        }
    }
}
"""
_CASE = """\
$require
class Runs {
    public static void main(String[] arguments) {
        $first {
            System.out.println("runs");
        }
        $second {
            System.out.println("does not run");
        }
    }
}
"""
_REFUSED = """\
require macro $package.Unless;

class EmptyBlock {
    void check(int n) {
        unless n > 0 { }
    }
}
"""
_REFUSAL = """\
EmptyBlock.java:5:22: error: this block is empty
    5 |         unless n > 0 { }
      |                      ^^^
$package/Unless.javam: note: `Unless` is defined here
"""
_SETTINGS = """\
# macrojava's settings. Flags override them.
source = ["$root"]
output = "generated"
"""
_PYPROJECT = """\
[build-system]
requires = ["hatchling"]
build-backend = "hatchling.build"

[project]
name = "$name"
version = "0.1.0"
description = "Java macros, for macrojava"
readme = "README.md"
requires-python = ">=3.11"

# Once this package is installed, macrojava searches its folder for macro files.
[project.entry-points."macrojava.libraries"]
$package = "$root"

[tool.hatch.build.targets.wheel]
packages = ["$root"]
"""
_README = """\
# $name

Java macros, for macrojava. Install them where macrojava is installed, with `pip install .`, and write:

```java
require macro $package.Unless;

class Example {
    void check(int n) {
        unless n > 0 { throw new IllegalArgumentException(); }
    }
}
```

| command | job |
| --- | --- |
| `macrojava test` | run the cases in `tests` |
| `macrojava grammar $package` | print the macros' documentation |
| `pip wheel .` | package them for pip |
| `jar cf $name.jar -C $root $package` | package them as a jar, for `--library` or Maven |
"""


def project() -> dict[str, str]:
    return _filled({**_shared(), "src/Main.java": _MAIN}, package="macros", root="src")


def library(name: str, package: str) -> dict[str, str]:
    """The source root is also a Python package, whose name can hide no other module."""
    files = {
        **_shared("/dist/\n*.jar\n*.whl\n"),
        "$root/__init__.py": '"""The source root of these macros."""\n',
        "pyproject.toml": _PYPROJECT,
        "README.md": _README,
    }
    return _filled(files, name=name, package=package, root=f"{package}_javam")


def _shared(ignored: str = "") -> dict[str, str]:
    case = Template(_CASE).substitute
    return {
        "macrojava.toml": _SETTINGS,
        ".gitignore": f"/generated/\n/classes/\n__pycache__/\n{ignored}",
        "$root/$package/Unless.javam": _MACRO,
        "tests/Runs.java": case(
            require="require macro $package.Unless;\n", first="unless 1 > 2", second="unless 1 < 2"
        ),
        "tests/Runs.expanded": case(require="\n", first="if (!(1 > 2))", second="if (!(1 < 2))"),
        "tests/Runs.stdout": "runs\n",
        "tests/EmptyBlock.java": _REFUSED,
        "tests/EmptyBlock.errors": _REFUSAL,
    }


def _filled(files: dict[str, str], **values: str) -> dict[str, str]:
    return {
        Template(name).substitute(values): Template(text).substitute(values) for name, text in files.items()
    }
