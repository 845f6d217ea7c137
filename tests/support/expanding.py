"""Expands texts in memory, against macro files written once."""

from pathlib import Path

from macrojava import MacroError
from macrojava.files.search import SearchPath
from macrojava.translation.translator import Options, Translator
from tests.support.jdk import write_files


class Workshop:
    def __init__(self, folder, files, **options):
        self.translator = Translator(SearchPath([write_files(folder, files)]), Options(**options))

    def translate(self, content):
        data = content if isinstance(content, bytes) else content.encode()
        return self.translator.translate(Path("Main.java"), data)

    def expand(self, content):
        translation = self.translate(content)
        if translation.data is None:
            raise MacroError(*translation.diagnostics)
        return translation.data.decode()
