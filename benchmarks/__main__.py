"""Runs every benchmark, in about eight minutes. docs/performance.md has the figures and the method."""

from itertools import chain

from benchmarks import asking, building, editor, parsing

print(f"full parse: {parsing.measure()}", flush=True)
for line in chain(building.measure(), asking.measure()):
    print(line, flush=True)
print(editor.report(editor.measure()))
