from tests.tools.workbench import cli

__all__ = ["cli"]
