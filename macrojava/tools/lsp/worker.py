"""The process in which macros run. It answers one question at a time, until its input closes.

A message is a pickle, after its length. Before any macro runs, the two pipes move to descriptors of
their own: standard input is then empty, and standard output joins standard error in the log.
"""

from __future__ import annotations

import gc
import os
import pickle
import sys
import traceback
from collections.abc import Callable, Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path

from macrojava.analysis.editing.narrowing import Baseline
from macrojava.pipeline.settings import CONFIG_NAME
from macrojava.text.diagnostics import Location, MacroError
from macrojava.tools.lsp import actions, colouring, completion, navigation, problems
from macrojava.tools.lsp.activity import Board
from macrojava.tools.lsp.java import answers
from macrojava.tools.lsp.messages import HEADER_BYTES, Checked, Problem, Question, framed
from macrojava.tools.lsp.open_files import OpenFile
from macrojava.tools.lsp.positions import Positions
from macrojava.tools.lsp.projects import Projects
from macrojava.tools.options import maven_module

_OBJECTS_BETWEEN_COLLECTIONS = 2_000_000
_TURNS_BETWEEN_FULL_COLLECTIONS = 200
_ANSWERS: Mapping[str, Callable[[OpenFile, Question], object]] = {
    "hover": navigation.hover,
    "definition": navigation.definition,
    "completion": completion.complete,
    "tokens": colouring.semantic_tokens,
    "actions": actions.actions,
}


class Answerer:
    def __init__(self, board: Board) -> None:
        self._projects = Projects(board)
        self._baselines: dict[str, Baseline] = {}
        self._last: tuple[int, OpenFile] | None = None

    def answer(self, question: Question) -> object:
        """None if the project is in no state to tell."""
        self._baselines = {path: each for path, each in self._baselines.items() if path in question.buffers}
        if question.topic == "check":
            return self._check(question)
        with suppress(MacroError):
            if question.topic not in _ANSWERS:
                return answers.answer(self._projects, question, self._baselines)
            return _ANSWERS[question.topic](self._document(question), question)
        return None

    def _check(self, question: Question) -> Checked:
        configs = [folder / CONFIG_NAME for folder in Path(question.path).parents]
        if module := maven_module(question.arguments, Path(question.path)):
            configs += module.files()
        watched = [str(each) for each in (*configs, self._projects.config_for(question)) if each]
        try:
            checked = problems.check(self._document(question), question, self._baselines)
        except MacroError as failure:  # of the settings
            top = Positions(question.buffers[question.path], question.encoding).of(Location(question.path))
            told = (f"{at}: {message}" if at else message for message, at, _, _ in failure.diagnostics)
            return Checked([Problem(top, each, is_error=True) for each in told], watched)
        return checked._replace(watched=checked.watched + watched)

    def _document(self, question: Question) -> OpenFile:
        if not (self._last and self._last[0] == question.revision and self._last[1].path == question.path):
            settings = self._projects.settings_for(question)
            translator = self._projects.translator_for(settings, question)
            text = question.buffers[question.path]
            self._last = (
                question.revision,
                OpenFile(question.path, text, question.encoding, settings, translator),
            )
        return self._last[1]


def serve(board: str) -> None:
    questions, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    answerer, folder = Answerer(Board(Path(board))), Path.cwd()
    # Searching for cycles while trees grow would double an answer's time, so it is done between answers.
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    turns = count(1)
    while header := questions.read(HEADER_BYTES):
        question = pickle.loads(questions.read(int.from_bytes(header)))
        try:
            answer = answerer.answer(question)
        except Exception:
            answer = RuntimeError(traceback.format_exc())
        with suppress(OSError):
            os.chdir(folder)  # a macro may have left it
        replies.write(framed(answer))
        replies.flush()
        gc.collect(0 if next(turns) % _TURNS_BETWEEN_FULL_COLLECTIONS else 2)


if __name__ == "__main__":
    serve(sys.argv[1])
