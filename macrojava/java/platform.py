"""What every Java has, so that the commonest questions about names need no javac."""

from __future__ import annotations

import re

#: The public types of `java.lang`, from Java 8 to 25.
JAVA_LANG = frozenset(
    """AbstractMethodError Appendable ArithmeticException ArrayIndexOutOfBoundsException ArrayStoreException
    AssertionError AutoCloseable Boolean BootstrapMethodError Byte CharSequence Character Class
    ClassCastException ClassCircularityError ClassFormatError ClassLoader ClassNotFoundException ClassValue
    CloneNotSupportedException Cloneable Comparable Deprecated Double Enum
    EnumConstantNotPresentException Error Exception ExceptionInInitializerError Float FunctionalInterface IO
    IllegalAccessError IllegalAccessException IllegalArgumentException IllegalCallerException
    IllegalMonitorStateException IllegalStateException IllegalThreadStateException
    IncompatibleClassChangeError IndexOutOfBoundsException InheritableThreadLocal InstantiationError
    InstantiationException Integer InternalError InterruptedException Iterable LayerInstantiationException
    LinkageError Long MatchException Math Module ModuleLayer NegativeArraySizeException NoClassDefFoundError
    NoSuchFieldError NoSuchFieldException NoSuchMethodError NoSuchMethodException NullPointerException Number
    NumberFormatException Object OutOfMemoryError Override Package Process ProcessBuilder ProcessHandle
    Readable Record ReflectiveOperationException Runnable Runtime RuntimeException RuntimePermission
    SafeVarargs ScopedValue SecurityException SecurityManager Short StableValue StackOverflowError
    StackTraceElement StackWalker StrictMath String StringBuffer StringBuilder
    StringIndexOutOfBoundsException SuppressWarnings System Thread ThreadDeath ThreadGroup ThreadLocal
    Throwable TypeNotPresentException UnknownError UnsatisfiedLinkError UnsupportedClassVersionError
    UnsupportedOperationException VerifyError VirtualMachineError Void WrongThreadException""".split()  # noqa: SIM905
)
_SINCE = {
    9: (
        "IllegalCallerException",
        "LayerInstantiationException",
        "Module",
        "ModuleLayer",
        "ProcessHandle",
        "StackWalker",
    ),
    16: ("Record",),
    19: ("WrongThreadException",),
    21: ("MatchException",),
    25: ("IO", "ScopedValue", "StableValue"),
}
#: The first names of the platform's packages.
PACKAGE_HEADS = ("java", "javax")

OBJECT_METHODS = frozenset(
    {"clone", "equals", "finalize", "getClass", "hashCode", "notify", "notifyAll", "toString", "wait"}
)
#: Those of them that no class can override.
FINAL_OBJECT_METHODS = frozenset({"getClass", "notify", "notifyAll", "wait"})
#: Common methods of `String` whose every overload gives a string or a primitive.
PLAIN_STRING_METHODS = frozenset(
    """charAt compareTo concat contains endsWith equals hashCode indexOf isBlank isEmpty lastIndexOf length
    repeat replace replaceAll startsWith strip substring toLowerCase toString toUpperCase trim""".split()  # noqa: SIM905
)
STATIC_ENUM_METHODS = frozenset({"valueOf", "values"})
ENUM_METHODS = STATIC_ENUM_METHODS | {
    "compareTo",
    "describeConstable",
    "getDeclaringClass",
    "name",
    "ordinal",
}
KNOWN_SUPERTYPES = {
    "java.lang.Object": "",
    "java.lang.AutoCloseable": "close",
    "java.lang.Comparable": "compareTo",
    "java.lang.Iterable": "forEach iterator spliterator",
    "java.lang.Runnable": "run",
    "java.io.Closeable": "close",
    "java.io.Serializable": "",
    "java.util.Comparator": (
        "compare reversed thenComparing thenComparingDouble thenComparingInt thenComparingLong"
    ),
    "java.util.Iterator": "forEachRemaining hasNext next remove",
    "java.util.concurrent.Callable": "call",
    "java.util.function.BiConsumer": "accept andThen",
    "java.util.function.BiFunction": "andThen apply",
    "java.util.function.BinaryOperator": "andThen apply",
    "java.util.function.BiPredicate": "and negate or test",
    "java.util.function.BooleanSupplier": "getAsBoolean",
    "java.util.function.Consumer": "accept andThen",
    "java.util.function.DoubleSupplier": "getAsDouble",
    "java.util.function.Function": "andThen apply compose",
    "java.util.function.IntBinaryOperator": "applyAsInt",
    "java.util.function.IntConsumer": "accept andThen",
    "java.util.function.IntFunction": "apply",
    "java.util.function.IntPredicate": "and negate or test",
    "java.util.function.IntSupplier": "getAsInt",
    "java.util.function.IntUnaryOperator": "andThen applyAsInt compose",
    "java.util.function.LongSupplier": "getAsLong",
    "java.util.function.Predicate": "and negate or test",
    "java.util.function.Supplier": "get",
    "java.util.function.ToIntFunction": "applyAsInt",
    "java.util.function.UnaryOperator": "andThen apply compose",
}
_PACKAGE = re.compile(r"(?<![\w$.])([a-z]\w*)\s*\.(?:\s*[a-z]\w*\s*\.)*\s*[A-Z\ufffc]")
_TYPE = re.compile(r"(?<![\w$.])[A-Z]\w*")


def outer_names_in(text: str) -> set[str]:
    """The words of a quotation that may be a type of `java.lang` or begin a package's name."""
    return {*JAVA_LANG.intersection(_TYPE.findall(text)), *_PACKAGE.findall(text)}


def java_lang(release: int) -> frozenset[str]:
    """The public types that it has in one release."""
    return JAVA_LANG.difference(*(names for first, names in _SINCE.items() if release < first))


def methods_inherited_from(qualified: str) -> list[str] | None:
    """Apart from those of `Object`; None for a type that it does not know.

    It knows those that macros most often implement, none of which passes on a field or a type.
    """
    return KNOWN_SUPERTYPES[qualified].split() if qualified in KNOWN_SUPERTYPES else None
