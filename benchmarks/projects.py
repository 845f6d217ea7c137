"""Generated projects that use the standard macros, as an application would."""

from __future__ import annotations

from pathlib import Path

from benchmarks.trees import write_files

_PACKAGES = 10
#: A call every two or three lines.
_SERVICE = """package {package};

import java.util.*;

/** Keeps the orders of one kind of customer. */
public class Service{number} {{
    private accessible String region = "north";
    private final Map<String, List<Integer>> orders = new HashMap<>();
    private List<String> notes;
    private Service{number} fallback;
{methods}}}
"""
_METHODS = """
    /** Adds an order, and says what has changed. */
    public String add{number}(String customer, int amount, int limit = {number} + 100) {{
        check! amount > 0;
        List<Integer> known = orders.computeIfAbsent(customer, name -> new ArrayList<>());
        unless known.size() < limit {{
            throw new IllegalStateException(f"{{customer}} has {{known.size()}} orders already");
        }}
        known.add(amount);
        notes ??= new ArrayList<>();
        notes.add(customer);
        return fallback?.region ?? region;
    }}

    /** The sum of the large amounts among the first few. */
    public int total{number}(String customer, int count) {{
        List<Integer> usual = [0, {number}];
        List<Integer> amounts = orders.getOrDefault(customer, {usual});
        int sum = 0;
        for (int index in 0..Math.min(count, amounts.size())) {{
            int amount = amounts.get(index);
            if (amount > 1000) {{
                sum += amount;
            }}
        }}
        List<Integer> doubled = [int each * 2 for int each in amounts if each > sum];
        return sum + doubled.size() + customer[1:].length();
    }}
"""
_ENTITY = """package {package};

import java.util.*;
import lombok.*;

/** A stored thing, as most of Lombok's users have many of. */
{annotations}
public class Entity{number} {{
    /** Unique among all of its kind. */
    private long id;
    @NonNull private String name;
    private String description;
    private int version;
    private boolean active;
    private List<String> tags;
{methods}}}
"""
_ANNOTATIONS = (
    "@Data\n@NoArgsConstructor\n@AllArgsConstructor",
    "@Getter\n@Setter\n@ToString",
    "@Value\n@Builder(toBuilder = true)",
    "@Getter\n@RequiredArgsConstructor\n@EqualsAndHashCode",
)
_USER = """package {package};

import java.util.*;

/** Works with entities, and has nothing of Lombok's itself. */
public class User{number} {{
    private final List<String> tags = new ArrayList<>();

    public String nameOf({entity} entity) {{
        return entity.isActive() ? entity.getName() : entity.getDescription();
    }}
{methods}}}
"""
_PLAIN = """
    /**
     * Counts the tags that are longer than a limit, by their first letter.
     *
     * @param limit the length of the longest tag that is left out
     * @return the counts, in the order of the alphabet
     */
    public Map<Character, Integer> count{number}(int limit) {{
        Map<Character, Integer> counts = new TreeMap<>();
        for (String tag : tags) {{
            if (tag == null || tag.isEmpty()) {{
                throw new IllegalStateException("an empty tag among " + tags);
            }} else if (tag.length() > limit + {number}) {{
                counts.merge(Character.toLowerCase(tag.charAt(0)), 1, Integer::sum);
            }}
        }}
        return counts;
    }}
"""


def _repeated(methods: str, times: int, **parts: str) -> str:
    return "".join(methods.format(number=each, **parts) for each in range(times))


def write_application(folder: Path, classes: int, pairs_of_methods: int = 5, *, asks: bool = False) -> Path:
    """Each pair of methods has 28 lines and 11 calls. With `asks`, one more asks javac for a type."""
    files, methods = {}, _repeated(_METHODS, pairs_of_methods, usual="[0]" if asks else "usual")
    for number in range(classes):
        package = f"p{number % _PACKAGES}"
        text = _SERVICE.format(package=package, number=number, methods=methods)
        files[f"{package}/Service{number}.java"] = text
    return write_files(folder, files)


def write_lombok_project(folder: Path, classes: int) -> Path:
    """A third of the classes use Lombok, and have 70 lines. The others have 190."""
    files = {}
    for number in range(0, classes, 3):
        package, annotations = f"p{number % _PACKAGES}", _ANNOTATIONS[number % len(_ANNOTATIONS)]
        files[f"{package}/Entity{number}.java"] = _ENTITY.format(
            package=package, number=number, annotations=annotations, methods=_repeated(_PLAIN, 3)
        )
        for user in (number + 1, number + 2):
            files[f"{package}/User{user}.java"] = _USER.format(
                package=package, number=user, entity=f"Entity{number}", methods=_repeated(_PLAIN, 10)
            )
    return write_files(folder, files)
