"""From a `.javam` file to its macros."""
