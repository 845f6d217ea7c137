"""Starts the macrojava beside this file. Python puts this folder first on its path, before any other copy."""

import sys

from macrojava.tools.cli import main

if __name__ == "__main__":
    sys.exit(main())
