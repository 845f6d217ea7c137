"""Running an author's Python: for which call, for how long, and how its faults are told."""
