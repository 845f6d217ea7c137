import pytest

from macrojava.java.files import JavaFile


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("width", [0, 4090, 4094, 4095, 4096, 5000])
def test_a_place_is_the_same_whichever_is_asked_for_first(end, width):
    lines = ["x" * width, "", "ab", "\\u0041c", "y" * 5000]
    raw, start = end.join(lines), 0
    for number, line in enumerate(lines, 1):
        shift = 5 * (number == 5)  # the escape is one character to the parser
        place = JavaFile("A.java", raw).location(start - shift)
        assert (place.line, place.column, place[4]) == (number, 1, line)
        start += len(line) + len(end)


@pytest.mark.parametrize("last", ["", "z"])
def test_only_javas_line_ends_count_and_each_character_is_one_column(last):
    file = JavaFile("A.java", f"é\x85\f😀\u2028x\n\n{last}")
    assert (file.line_starts, file.position(5)) == ([0, 7, 8], (1, 6))
