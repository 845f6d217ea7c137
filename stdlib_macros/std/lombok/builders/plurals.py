"""The singular of an English name. Callers rely on Lombok's, even where it is odd: `caches` gives `cach`."""

from __future__ import annotations

#: These count only as the last word of a camel-case name. None means that there is no telling.
_WORDS = {
    "axes": None, "news": None, "crises": "crisis", "leaves": "leaf", "lice": "louse", "men": "man",
    "mice": "mouse", "testes": "testis",
}  # fmt: skip
#: These count at the end of any name, and the longest wins.
_ENDINGS = {
    "s": "", "ss": None, "us": None, "is": None, "alias": None, "series": None, "species": None, "ves": None,
    "ies": "y", "movies": "movie", "zombies": "zombie",
    "oes": "o", "shoes": "shoe",
    "ches": "ch", "shes": "sh", "sses": "ss", "xes": "x", "axes": "axe",
    "lves": "lf", "rves": "rf", "hives": "hive", "tives": "tive", "moves": "move", "saves": "save",
    "aliases": "alias", "buses": "bus", "statuses": "status", "quizzes": "quiz",
    "analyses": "analysis", "diagnoses": "diagnosis", "prognoses": "prognosis", "synopses": "synopsis",
    "theses": "thesis", "indices": "index", "matrices": "matrix", "vertices": "vertex",
    "children": "child", "minutiae": "minutia", "octopodes": "octopus", "women": "woman",
}  # fmt: skip


def singular_of(name: str) -> str | None:
    lower = name.lower()
    rules = {ending: new for ending, new in _ENDINGS.items() if lower.endswith(ending)}
    for word, new in _WORDS.items():
        if lower == word or (lower.endswith(word) and name[-len(word)].isupper()):
            rules[word] = new
    ending = max(rules, key=len, default="")
    if (new := rules.get(ending)) is None:
        return None
    stem, old = name[: -len(ending)], name[-len(ending) :]
    return stem + (old[0] + new[1:] if new[:1] == ending[0] else new) or None
