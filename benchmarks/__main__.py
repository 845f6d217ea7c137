"""Runs every benchmark. docs/performance.md has the figures and the method."""

from benchmarks import asking, building, completion, editor, parsing, standard
from benchmarks.costs import print_rows

print(f"full parse: {parsing.measure()}", flush=True)
print(f"the parse command: {parsing.measure_command()}", flush=True)
print_rows(standard.ROWS)
for line in building.measure():
    print(line, flush=True)
print_rows(asking.ROWS)
print(editor.report(editor.measure()))
print(completion.report(completion.measure()))
