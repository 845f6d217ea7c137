import pytest

from macrojava.names.flow import completes
from tests.names.support import cursor

COMPLETING = [
    "switch (k) { case nondefault -> throw e; }",
    "switch (k) { case A: return; }",
    "switch (k) { default: break; }",
    "do { if (a) continue; return; } while (b);",
    "outer: do { for (;;) continue outer; } while (b);",
    "while (true) { if (a) break; }",
    "while (true_) { }",
    "l: { if (a) break l; return; }",
    "try { return; } catch (E e) { }",
    "if (a) return;",
]
NOT_COMPLETING = [
    "switch (k) { default -> throw e; }",
    "switch (k) { case null, default /* all others */ -> throw e; }",
    "switch (k) { case A a when a.b() -> throw e; case A a -> throw e; }",
    'do { f("continue"); return; } while (b);',
    "do { for (;;) { if (a) continue; } } while (b);",
    "while ((/* always */ true)) { }",
    "for (;;) { inner: while (a) break inner; }",
    "for (;;) { switch (k) { default: break; } }",
    "for (;;) { f(() -> { while (a) break; }); }",
    "try { } finally { return; }",
    "if (a) return; else throw e;",
]


@pytest.mark.parametrize("statement", COMPLETING + NOT_COMPLETING)
def test_whether_a_statement_can_complete(statement):
    assert completes(cursor(statement, "statement")) == (statement in COMPLETING)
