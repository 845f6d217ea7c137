import pytest

from macrojava.translation.asking.knots import knots


@pytest.mark.parametrize(
    ("waits", "expected"),
    [
        ({1: {2}, 2: {3}}, []),
        ({1: {2}, 2: {1, 3}}, []),
        ({0: {1}, 1: {2}, 2: {1}}, [{1, 2}]),
        ({0: {1}, 1: {0, 2}, 2: {3}, 3: {2}}, [{2, 3}]),
        ({0: {1, 3}, 1: {2}, 2: {1}, 3: {4}, 4: {3}, 5: {6}}, [{1, 2}, {3, 4}]),
    ],
)
def test_a_knot_waits_for_nothing_outside_itself(waits, expected):
    assert list(knots(waits)) == expected
