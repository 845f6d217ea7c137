"""The functions of `Convert` operations. Each gives another node for a match, or None to refuse it."""

from __future__ import annotations

from collections.abc import Callable

from macrojava.engine.rules import Kind, Node


def checked(check: Callable[[Node, str], bool], node: Node, text: str) -> Node | None:
    return node if check(node, text) else None


def wrapped_in(kind: Kind, node: Node, text: str) -> Node:
    return node if node[0] is kind else (kind, node[1], node[2], (node,))


def picked(kind: Kind, node: Node, text: str) -> Node | None:
    """The node of a kind that covers the same text as `node`."""
    while node[0] is not kind:
        if len(node[3]) != 1 or node[3][0][1:3] != node[1:3]:
            return None
        node = node[3][0]
    return node
