"""Runs every benchmark, in about five minutes. docs/performance.md has the figures and the method."""

from benchmarks import building, editor, parsing

print(f"full parse: {parsing.measure()}", flush=True)
for line in building.measure():
    print(line, flush=True)
print(editor.report(editor.measure()))
