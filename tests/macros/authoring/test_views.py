import pytest

from macrojava import MethodView, TypeView, VariableView, parse

SOURCE = """
@a.Marked(1) @Named(x = "a", y = {})
public final class Box<T extends Number, U> extends Base implements I, J<T> {
    private static int count = 1, grid[][];
    @Deprecated Box(final T first, int... rest) throws E { }
    <V> V[] get(@Here String name[])[] { return null; }
    abstract void run();
    record Pair(@Left int a, String... b) { static int n; Pair { } }
}
"""


def described(variables):
    return [f"{each.type} {each.name}" for each in variables]


@pytest.fixture(scope="module")
def box():
    return TypeView(parse(SOURCE).first("topLevelTypeDeclaration"))


def test_a_type(box):
    assert (box.kind, str(box.name), box.modifiers) == ("class", "Box", ["public", "final"])
    assert list(map(str, box.type_parameters)) == ["T extends Number", "U"]
    assert (str(box.superclass), list(map(str, box.interfaces))) == ("Base", ["I", "J<T>"])


def test_annotations(box):
    found = [
        (each.name, {name: str(value) for name, value in each.arguments.items()}) for each in box.annotations
    ]
    assert found == [("a.Marked", {"value": "1"}), ("Named", {"x": '"a"', "y": "{}"})]


def test_fields(box):
    assert described(box.fields) == ["int count", "int[][] grid"]
    assert [(each.modifiers, each.initializer and str(each.initializer)) for each in box.fields] == [
        (["private", "static"], "1"),
        (["private", "static"], None),
    ]


def test_methods_and_constructors(box):
    (constructor,), (get, run) = box.constructors, box.methods
    assert (constructor.type, constructor.annotations[0].name, str(constructor.throws[0])) == (
        None,
        "Deprecated",
        "E",
    )
    assert described(constructor.parameters) == ["T first", "int[] rest"]
    assert [(each.modifiers, each.variadic) for each in constructor.parameters] == [
        (["final"], False),
        ([], True),
    ]
    assert (str(get.type), str(get.type_parameters[0]), str(get.body)) == ("V[][]", "V", "{ return null; }")
    assert described(get.parameters) == ["String[] name"]
    assert (str(run.type), run.body, run.modifiers) == ("void", None, ["abstract"])


def test_a_record(box):
    (pair,) = box.types
    assert (pair.kind, described(pair.fields), len(pair.constructors)) == (
        "record",
        ["int a", "String[] b", "int n"],
        1,
    )
    assert pair.fields[0].annotations[0].name == "Left"


def test_a_view_refuses_another_kind_of_match():
    with pytest.raises(ValueError, match="not a method"):
        MethodView(parse("int x;", "classMemberDeclaration"))
    with pytest.raises(ValueError, match=r"VariableView\.all"):
        VariableView(parse("int x, y;", "classMemberDeclaration"))
