"""Classes with random fields and random combinations of Lombok's annotations, all of which Lombok accepts."""

import random

TYPES = {
    "int": "4", "long": "5L", "boolean": "true", "double": "0.5", "float": "1f", "char": "'c'", "byte": "2",
    "short": "3", "String": '"text"', "Integer": "7", "Boolean": "null", "Object": '"object"', "T": "null",
    "int[]": "{1, 2}", "String[][]": "null", "T[]": "null", "List<T>": "new ArrayList<>()",
    "Set<String>": "Set.of()", "Map<String, ? extends T>": "null", "SortedSet<String>": "null",
}  # fmt: skip
NAMES = ["name", "isOn", "island", "aB", "URL", "x", "_y", "result", "other", "value", "o", "size", "isX1"]
LEVELS = ["PUBLIC", "PROTECTED", "PACKAGE", "PRIVATE", "NONE"]


class RandomClass:
    def __init__(self, name, seed):
        self.name, self.random = name, random.Random(seed)
        self.kind = self.random.choice(["Data", "Data", "Value", None, None])
        self.builds, self.listed = self.chance(0.45), self.chance(0.2)
        self.names = self.random.sample(NAMES, self.random.randint(0, 7))
        #: Those that a constructor can take, and those that it must.
        self.assignable, self.required = [], []
        self.fields = [self.field(each) for each in self.names]

    def chance(self, probability):
        return self.random.random() < probability

    def some(self, probability, *items):
        return [item for item in items if self.chance(probability)]

    def level(self):
        return f"(AccessLevel.{self.random.choice(LEVELS)})" if self.chance(0.5) else ""

    def field(self, name):
        type, value = self.random.choice(list(TYPES.items()))
        static = self.chance(0.08) and "T" not in type
        written_final = self.chance(0.25)
        final = written_final or (self.kind == "Value" and not static)
        initialized = self.chance(0.3) or static
        default = self.builds and initialized and not static and self.chance(0.7)
        non_null = type[0].isupper() and self.chance(0.25)
        marks = ["@Builder.Default"] * default + ["@NonNull"] * non_null
        if self.builds and "<" in type and not initialized and self.chance(0.7):
            marks.append(f'@Singular("one{len(self.assignable)}")')
        marks += self.some(0.15, f"@Getter{self.level()}", *[f"@Setter{self.level()}"] * (not final))
        for kind in [] if self.listed else ["ToString", "EqualsAndHashCode"]:
            rank = f"(rank = {self.random.choice([-1, 1, 900, 1001])})" if self.chance(0.5) else ""
            marks += self.some(0.25, self.random.choice([f"@{kind}.Exclude", f"@{kind}.Include{rank}"]))
        unset = default or not initialized
        self.assignable += [name] * (not static and (unset or not final))
        self.required += [name] * (not static and unset and (final or non_null))
        modifiers = self.some(0.5, "private") + ["static"] * static + ["final"] * written_final
        declaration = [*marks, *modifiers, *self.some(0.1, "transient"), type, name]
        getter = f' String get{name[0].upper()}{name[1:]}() {{ return "written"; }}' * self.chance(0.1)
        return f"{' '.join(declaration)}{f' = {value}' * initialized};{getter}"

    def selection(self, kind, *flags):
        options = self.some(0.2, "doNotUseGetters = true", *flags)
        if self.listed:
            names = ", ".join(f'"{each}"' for each in self.some(0.5, *self.names))
            options.append(f"{self.random.choice(['of', 'exclude'])} = {{{names}}}")
        else:
            options += self.some(0.15, "onlyExplicitlyIncluded = true")
        return f"@{kind}({', '.join(options)})"

    def constructors(self):
        """No two take the same fields, and one takes all if anything needs that."""
        chosen = {}
        if self.chance(0.5) or self.kind is None:
            for kind, fields in [("Required", self.required), ("No", []), ("All", self.assignable)]:
                if kind == "All" or self.chance(0.5):
                    options = self.some(0.3, f'staticName = "of{kind}"', "access = AccessLevel.PROTECTED")
                    options += ["force = true"] * (kind == "No")
                    chosen[tuple(fields)] = f"@{kind}ArgsConstructor({', '.join(options)})"
        return list(chosen.values())

    def __str__(self):
        marks = self.constructors()
        marks += self.some(0.3, "@With") * bool(marks or self.builds or self.kind == "Value")
        marks += [f"@{self.kind}" + '(staticConstructor = "of")' * self.chance(0.2)] * bool(self.kind)
        options = self.some(0.4, "toBuilder = true", 'setterPrefix = "set"')
        marks += [f"@Builder({', '.join(options)})"] * self.builds
        marks += self.some(0.3, f"@Getter{self.level()}", f"@Setter{self.level()}")
        to_string = self.selection("ToString", "includeFieldNames = false")
        marks += self.some(0.5, to_string, self.selection("EqualsAndHashCode"))
        accessors = self.some(0.4, "fluent = true", "chain = true", 'prefix = {"_", ""}')
        marks += self.some(0.15, f"@lombok.experimental.Accessors({', '.join(accessors)})")
        self.random.shuffle(marks)
        header = f"{' '.join(marks)} {'final ' * self.chance(0.15)}class {self.name}<T>"
        return "\n    ".join([f"{header} {{", *self.fields]) + "\n}\n"


def random_files(seed, files=10, classes=15):
    return {
        f"generated/File{file}.java": "package generated;\nimport java.util.*;\nimport lombok.*;\n"
        + "".join(str(RandomClass(f"C{file}_{each}", f"{seed} {file} {each}")) for each in range(classes))
        for file in range(files)
    }
