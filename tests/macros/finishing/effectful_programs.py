"""Writes random programs in which nearly every expression logs, so that any change of order shows.

Some expressions stand between ‹I…› or ‹B…›, for an int or a boolean. A test turns those into calls.
"""

import itertools
import random
from typing import NamedTuple

MEMBERS = """
    static int ticks, field, fuel;
    static int[] cells = new int[3];
    static boolean never;
    static Main current = new Main();
    int own;
    static int n(int id) { System.out.print(id + " ");
        field = (field + id) % 7; return ++ticks * 31 % 11 - 3; }
    static boolean t(int id) { return n(id) % 2 == 0; }
    static boolean more() { return --fuel > 0 && t(0); }
    static Object o(int id) { return t(id) ? "s" + id : id; }
    static int[] row(int id) { n(id); return cells = new int[] {cells[1], cells[2], cells[0] + 1}; }
    static Main next(int id) { n(id); Main old = current;
        current = new Main(); current.own = id; return old; }
    static int both(int a, int b) { System.out.print("<" + a + "," + b + "> "); return a - b; }
    int plus(int a) { return both(own, a); }
    static int size(java.util.List<String> list, int a) { return list.size() + a; }
    static int wide(long a, int b) { return (int) a + b; }
    static int wide(Object a, int b) { return -100; }
    static <T> T same(T value) { return value; }
    static int call(java.util.function.IntSupplier f) { return f.getAsInt() + f.getAsInt(); }
    static class Door implements AutoCloseable {
        final int id;
        Door(int id) { this.id = both(id, 0); }
        public void close() { n(id); }
    }
"""


class Scope(NamedTuple):
    variables: tuple = ()
    constants: tuple = ()
    loops: tuple = ()
    depth: int = 0

    def deeper(self):
        return self._replace(depth=self.depth + 1)

    def knowing(self, name):
        return self._replace(constants=(*self.constants, name))


class Writer:
    """With `modern`, the programs have patterns and switch expressions."""

    def __init__(self, seed, modern):
        self.random, self.modern, self.ids = random.Random(seed), modern, itertools.count(1)

    def marked(self, kind, text):
        return f"‹{kind}{text}›" if self.random.random() < 0.22 else text

    def number(self, scope):
        return self.marked("I", self._number(scope.deeper()))

    def truth(self, scope):
        return self.marked("B", self._truth(scope.deeper()))

    def target(self, scope):
        choices = [*scope.variables, "field", "Main.field", "current.own", "cells[1]"]
        if self.random.random() < 0.3:
            return self.random.choice(
                [f"row({next(self.ids)})[{self.number(scope)} & 1]", f"next({next(self.ids)}).own"]
            )
        return self.random.choice(choices)

    def effect(self, scope):
        number, id = (lambda: self.number(scope)), next(self.ids)
        return self.random.choice(
            [
                lambda: (
                    f"{self.target(scope)} {self.random.choice(['=', '+=', '-=', '*=', '^='])} {number()}"
                ),
                lambda: f"{self.target(scope)}++",
                lambda: f"both({number()}, {number()})",
                lambda: f"next({id}).plus({number()})",
                lambda: f"current.plus({number()})",
            ]
        )()

    def _number(self, scope):
        number, truth, id = (lambda: self.number(scope)), (lambda: self.truth(scope)), next(self.ids)
        leaves = [f"n({id})", f"n({id})", "field", "cells[0]", str(id), *scope.variables, *scope.constants]
        if scope.depth > 4 or self.random.random() < 0.2:
            return self.random.choice(leaves)
        closed = scope._replace(variables=(), loops=())
        forms = [
            lambda: f"({number()} {self.random.choice('+-*&')} {number()})",
            lambda: f"({number()} + {number()} - {number()})",
            lambda: f"({self.effect(scope)})",
            lambda: f"({self.effect(scope)})",
            lambda: f"({truth()} ? {number()} : {number()})",
            lambda: f"(int) ({truth()} ? {number()} : 0.5)",
            lambda: f"row({id})[{number()} & 1]",
            lambda: f"new int[] {{{number()}, {number()}}}[1]",
            lambda: f'("" + {number()} + {number()}).length()',
            lambda: f"size(java.util.Collections.emptyList(), {number()})",
            lambda: f"size(new java.util.ArrayList<>(), {number()})",
            lambda: f"wide(same(1L).longValue(), {number()})",
            lambda: f"Math.max({number()}, {number()})",
            lambda: f"call(() -> {self.number(closed)})",
            lambda: f"call(() -> both({self.number(closed)}, 1))",
            lambda: f"call(() -> {{ {self.statement(closed)} return {self.number(closed)}; }})",
        ]
        if self.modern:
            forms += [
                lambda: (
                    f"(o({id}) instanceof Integer p{id} && {self.truth(scope.knowing(f'(p{id} + 0)'))}"
                    f" ? {self.number(scope.knowing(f'p{id}.intValue()'))} : {number()})"
                ),
                lambda: (
                    f"(switch ({number()} & 3) {{ case 0 -> {number()};"
                    f" case 1 -> {{ {self.effect(scope)}; yield 0 + {number()}; }} default -> {number()}; }})"
                ),
            ]
        return self.random.choice(forms)()

    def _truth(self, scope):
        truth = lambda: self.truth(scope)  # noqa: E731
        if scope.depth > 4 or self.random.random() < 0.2:
            return f"t({next(self.ids)})"
        return self.random.choice(
            [
                lambda: f"({truth()} && {truth()})",
                lambda: f"({truth()} || {truth()})",
                lambda: f"({truth()} || {truth()} && {truth()})",
                lambda: f"!{truth()}",
                lambda: f"({truth()} ^ {truth()})",
                lambda: f"({truth()} ? {truth()} : {truth()})",
                lambda: f"({self.number(scope)} < {self.number(scope)})",
            ]
        )()

    def block(self, scope):
        return f"{{\n{self.statement(scope)}\n{self.statement(scope)} }}"

    def statement(self, scope):
        scope, id = scope.deeper(), next(self.ids)
        number, truth, block = (
            (lambda: self.number(scope)),
            (lambda: self.truth(scope)),
            (lambda: self.block(scope)),
        )
        if scope.depth > 3:
            return f"{self.effect(scope)};"
        inner, name = scope._replace(loops=(*scope.loops, f"l{id}")), f"v{id}"
        forms = [
            lambda: f"{self.effect(scope)};",
            lambda: f"if ({truth()}) {self.effect(scope)};",
            lambda: f"if ({truth()}) {block()} else if ({truth()}) {block()} else {self.effect(scope)};",
            lambda: f"l{id}: while (more() && {truth()}) {self.block(inner)}",
            lambda: f"l{id}: do {self.block(inner)} while ({truth()} && more());",
            lambda: (
                f"l{id}: for (int {name} = {number()}, w{id} = {name} + {number()}; {truth()} && more();"
                f" {name} += {number()}, {self.effect(scope)}) {self.block(inner)}"
            ),
            lambda: f"l{id}: for ({self.effect(scope)}, {self.effect(scope)}; more(); ) {self.block(inner)}",
            lambda: f"l{id}: for (int {name} : row({number()})) {self.block(inner.knowing(name))}",
            lambda: (
                f"{{ int {name} = {number()}, w{id} = {self.number(scope.knowing(name))};"
                f" {self.statement(scope.knowing(name).knowing(f'w{id}'))} }}"
            ),
            # It is definitely assigned only where the condition is true, and stays effectively final.
            lambda: (
                f"{{ int {name}; if ({truth()} && ({name} = {number()}) != 1 && {truth()})"
                f" call(() -> {name}); }}"
            ),
            lambda: f"{{ byte {name} = 100; {name} += ({name} = 90) + {number()}; both({name}, 0); }}",
            lambda: (
                f"try {{ assert {truth()} : {number()}; }} catch (AssertionError e{id})"
                f" {{ System.out.print(e{id}.getMessage()); }}"
            ),
            lambda: (
                f"try (Door d{id} = new Door({number()}); Door e{id} = new Door(d{id}.id + {number()}))"
                f" {block()} finally {{ n({id}); }}"
            ),
            lambda: (
                f"switch ({number()} & 1) {{ case 0: {self.effect(scope)}; default: {self.effect(scope)}; }}"
            ),
            lambda: f"synchronized (next({number()})) {block()}",
        ]
        for label in scope.loops[-2:]:
            forms += [
                lambda: f"if ({truth()}) continue;",
                lambda label=label: f"if ({truth()}) continue {label};",
            ]
            forms += [lambda: f"if ({truth()}) break;"]
        if self.modern:
            bound = scope.knowing(f"p{id}.length()")
            forms += [
                lambda: f"switch ({number()} & 1) {{ case 0 -> {self.effect(scope)}; default -> {block()} }}",
                lambda: (
                    f"if (o({id}) instanceof String p{id} && {self.truth(bound)})"
                    f" {self.block(bound)} else {block()}"
                ),
                lambda: (
                    f"while (more() && o({id}) instanceof String p{id} && {self.truth(bound)})"
                    f" {self.block(bound._replace(loops=()))}"
                ),
            ]
        return self.random.choice(forms)()

    def program(self, methods):
        scope = Scope(variables=("a", "b"))
        bodies = (
            f"static int m{i}(int a, int b) {{\n{self.statement(scope)}\nreturn both(a, b); }}"
            for i in range(methods)
        )
        calls = " ".join(f"fuel = 9; m{i}(1, 2); System.out.println();" for i in range(methods))
        main = f"public static void main(String[] args) {{ {calls} }}"
        return "\n".join(["class Main {", MEMBERS, *bodies, main, "}"])
