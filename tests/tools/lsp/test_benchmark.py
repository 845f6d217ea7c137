import pytest

from benchmarks import completion, editor


@pytest.mark.extended
def test_every_server_of_the_benchmark_answers_every_edit():
    """`measure` itself refuses diagnostics that are wrong for an edit."""
    assert editor.source("", plain=False).count("\n") >= 2_000
    counts = {
        case: [len(times) for times in by.values()] for case, by in editor.measure(keystrokes=2).items()
    }
    assert counts == {"opening": [1, 1, 1], **{case: [2, 2, 2] for case in editor.EDITS}}


@pytest.mark.extended
def test_both_servers_of_the_benchmark_complete_in_the_long_file():
    """`measure` itself refuses a list that lacks the receiver's methods."""
    seconds = completion.measure(keystrokes=1, warm_up=0)
    assert [len(times) for by in seconds.values() for times in by.values()] == [1, 1, 1, 1]
