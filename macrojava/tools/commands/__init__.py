"""One module for each command, listed in `cli.COMMANDS` and imported only when chosen.

A module's docstring opens its `--help`. It defines:

    def add_arguments(parser: ArgumentParser) -> None
    def run(arguments: Namespace, settings: Settings, console: Console) -> int

`run` returns the exit status. A `MacroError` that it raises is reported and gives 1, or 2 if it is
a `UsageError`. It runs macros inside `console.macros_running()`. A module that sets
`USES_SETTINGS = False` gets neither the shared options nor `macrojava.toml`. One that passes
words on to another program defines `parse_arguments(parser: CommandParser, words) -> Namespace`.
"""
