"""Runs every benchmark, in about thirteen minutes. docs/performance.md has the figures and the method."""

from itertools import chain

from benchmarks import asking, building, completion, editor, parsing, standard

print(f"full parse: {parsing.measure()}", flush=True)
print(f"the parse command: {parsing.measure_command()}", flush=True)
for line in chain(standard.measure(), building.measure(), asking.measure()):
    print(line, flush=True)
print(editor.report(editor.measure()))
print(completion.report(completion.measure()))
