"""Types as text, whether the file wrote them or javac told them."""

from macrojava import Match, parse

#: The class that boxes each primitive type.
BOXES = {
    "boolean": "Boolean", "byte": "Byte", "char": "Character", "double": "Double",
    "float": "Float", "int": "Integer", "long": "Long", "short": "Short",
}  # fmt: skip
PRIMITIVES = {box: primitive for primitive, box in BOXES.items()}
#: Narrowest first.
NUMBERS = ("byte", "short", "int", "long", "float", "double")
#: What a declaration says in the place of a type. `val` is Lombok's.
INFERRED = ("var", "val", "lombok.val")


def text_of(type: object) -> str | None:
    """A match or a `JavaType` as text, or None if there is none or it is only `var`."""
    return None if type is None or str(type) in INFERRED else str(type)


def simple_name(type: str | None) -> str:
    """`Map` for `java.util.Map<K, V>`, and "" for an array or an unknown type."""
    if type is None or type.endswith("]") or type.startswith("?"):
        return ""
    return type.partition("<")[0].rpartition(".")[2].split()[-1]


def primitive_of(type: str | None) -> str | None:
    """`int` for `int` and for `Integer`."""
    name = simple_name(type)
    return name if name in BOXES else PRIMITIVES.get(name)


def boxed(type: str) -> str:
    return f"java.lang.{BOXES[type]}" if type in BOXES else type


def element_of(type: str | None) -> str | None:
    """An array's element."""
    return type[: type.rindex("[")].rstrip() if type and type.endswith("]") else None


def arguments_of(type: str | None) -> list[str | None]:
    """The type arguments. `? extends Long` counts as `Long`, and any other wildcard is None."""
    if type is None or not type.endswith(">"):
        return []
    written = parse(type, "classType").children()[-1]
    return [_bound(each.child()) for each in written.children()]


def _bound(argument: Match) -> str | None:
    if not str(argument).startswith("?"):
        return str(argument)
    return str(argument.children()[-1]) if str(argument)[1:].lstrip().startswith("extends") else None


def promoted(one: str | None, other: str | None) -> str | None:
    """The type of arithmetic on two numbers (JLS 5.6)."""
    both = [primitive_of(one), primitive_of(other)]
    if None in both or "boolean" in both:
        return None
    return next((each for each in ("double", "float", "long") if each in both), "int")


def widens(one: str | None, other: str | None) -> bool:
    """Whether a primitive can be assigned to another."""
    if one == "char":
        return other in ("char", *NUMBERS[2:])
    return (one == other and one is not None) or (one in NUMBERS and other in NUMBERS[NUMBERS.index(one) :])
