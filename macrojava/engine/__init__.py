"""Parsing expression grammars: notation, analyses and two engines. Knows no Java."""
