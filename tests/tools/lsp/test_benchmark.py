import pytest

from benchmarks import editor


@pytest.mark.extended
def test_every_server_of_the_benchmark_answers_every_edit():
    """`measure` itself refuses diagnostics that are wrong for an edit."""
    assert editor.source("", plain=False).count("\n") >= 2_000
    counts = {
        case: [len(times) for times in by.values()] for case, by in editor.measure(keystrokes=2).items()
    }
    assert counts == {"opening": [1, 1, 1], "valid": [2, 2, 2], "syntax error": [2, 2, 2]}
