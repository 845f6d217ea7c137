"""One-token changes to Java files."""

from macrojava.java.tokens import KEYWORDS
from tests.java.support import code_tokens

_OTHERS = """( ) { } [ ] ; , . ... @ :: = > < ! ~ ? : -> == >= && || ++ -- + - * / & | ^ % << >> += >>>=
    x T _ var yield record sealed non-sealed permits when module open to 0 1L "s" 'c' 2.5"""
VOCABULARY = [*sorted(KEYWORDS), *_OTHERS.split() * 2]


def mutants(random, text, count):
    """Each with the stretch around its change. Tokens are one space apart, and comments are gone."""
    words = code_tokens(text)
    body = words.index("{") if "{" in words else 0
    for _ in range(count if len(words) > 2 else 0):
        at = random.randrange(random.choice([0, body, body]), len(words))
        new = random.choice(random.choice([VOCABULARY, VOCABULARY, words]))
        changes = [(1, []), (0, [new]), (1, [new]), (2, words[at : at + 2][::-1])]
        taken, given = random.choice(changes)
        before, after = words[:at], words[at + taken :]
        place = [*before[-8:], "«", *words[at : at + taken], "→", *given, "»", *after[:8]]
        yield " ".join([*before, *given, *after]), " ".join(place)
