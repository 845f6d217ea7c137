"""`import` in a macro file: it also finds the `.py` and `.javam` files of the search path.

Those modules belong to one build. They are not left in `sys.modules`, so builds do not see each
other's, and each one read is a dependency of whatever imported it.
"""

from __future__ import annotations

import builtins
import io
import sys
import tokenize
from collections.abc import Callable, Mapping, Sequence
from types import CodeType, ModuleType

from macrojava.files.dependencies import Dependency
from macrojava.files.search import Found, SearchPath
from macrojava.macros.language.model import MacroFile, Uses
from macrojava.macros.loading.body_python import python_error
from macrojava.macros.running.invocation import INVOCATION
from macrojava.macros.running.time_limit import SOURCES
from macrojava.text.diagnostics import Location, error
from macrojava.text.files import TextFile
from macrojava.text.user_cache import compiled_python


class Importer:
    def __init__(self, search: SearchPath, load: Callable[[str], MacroFile]) -> None:
        self.search, self._load = search, load
        self.modules: dict[str, tuple[ModuleType, Uses]] = {}

    def prepare(self, module: ModuleType, package: str) -> None:
        module.__package__ = package
        vars(module)["__builtins__"] = {**vars(builtins), "__import__": self._import}

    def execute(self, code: CodeType, module: ModuleType) -> None:
        """Dataclasses look a module up by name while it runs."""
        listed = sys.modules.setdefault(module.__name__, module) is module
        try:
            exec(code, vars(module))
        finally:
            if listed:
                del sys.modules[module.__name__]

    def _import(
        self,
        name: str,
        globals: Mapping[str, object] | None = None,
        locals: Mapping[str, object] | None = None,
        fromlist: Sequence[str] | None = (),
        level: int = 0,
    ) -> ModuleType:
        if level:
            package = str((globals or {}).get("__package__") or "").split(".")
            name = ".".join(filter(None, [*package[: len(package) - level + 1], name]))
        elif name.partition(".")[0] == "macrojava" or (name in sys.stdlib_module_names and not fromlist):
            return builtins.__import__(name, None, None, fromlist or (), 0)
        module = self._module(name) if name not in sys.stdlib_module_names else None
        wanted = (each for each in fromlist or () if each != "*" and not hasattr(module, each))
        if name in sys.stdlib_module_names:
            wanted = (each for each in wanted if not hasattr(builtins.__import__(name), each))
        inside = {each: found for each in wanted if (found := self._module(f"{name}.{each}".lstrip(".")))}
        if module is None and not inside:
            return builtins.__import__(name, None, None, fromlist or (), 0)
        module = module or ModuleType(name)
        vars(module).update(inside)
        while not fromlist and "." in name:  # `import a.b` binds `a`
            name, _, last = name.rpartition(".")
            parent = self.modules.setdefault(f"{name} folder", (ModuleType(name), Uses()))[0]
            setattr(parent, last, module)
            module = parent
        return module

    def _module(self, name: str) -> ModuleType | None:
        if name not in self.modules:
            uses = Uses()
            found = self._find(name, uses)
            if found is None:
                _used(uses)
                return None
            if found.name.endswith(".javam"):
                file = self._load(found.name)
                uses.include(file.uses)
                self.modules[name] = (file.module, uses)
            else:
                self._run(name, found, uses)
        module, uses = self.modules[name]
        _used(uses)
        return module

    def _find(self, name: str, uses: Uses) -> Found | None:
        """A file that is looked for in vain is a dependency too: it may appear."""
        for ending in (".py", ".javam", "/__init__.py"):
            dependency = Dependency("file", name.replace(".", "/") + ending)
            uses.dependencies[dependency] = self.search.fingerprint(dependency)
            if found := self.search.find(dependency.name):
                return found
        return None

    def _run(self, name: str, found: Found, uses: Uses) -> None:
        _used(uses)  # even if it fails
        try:
            source = found.data.decode(tokenize.detect_encoding(io.BytesIO(found.data).readline)[0])
        except (SyntaxError, UnicodeDecodeError) as fault:
            raise error(f"cannot read this Python file: {fault}", Location(found.path)) from None
        text = TextFile(found.path, source)
        try:
            code = compiled_python(source, found.path)
        except SyntaxError as fault:
            raise python_error(fault, text) from None
        module = ModuleType(name)
        self.prepare(module, name if found.name.endswith("/__init__.py") else name.rpartition(".")[0])
        vars(module).update({"__file__": found.path, SOURCES: {found.path: text}})
        self.modules[name] = (module, uses)
        invocation = INVOCATION.get()
        outer = invocation.uses if invocation else uses
        try:
            if invocation:
                invocation.uses = uses
            self.execute(code, module)
        except BaseException:
            del self.modules[name]
            raise
        finally:
            if invocation:
                invocation.uses = outer
                outer.include(uses)


def _used(uses: Uses) -> None:
    if (invocation := INVOCATION.get()) and invocation.uses is not uses:
        invocation.uses.include(uses)
