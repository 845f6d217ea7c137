"""The language server.

The server (`server`, `requests`, `checking`, `pool`) speaks to the editor and never runs a macro.
A worker process (`worker`, and the modules that it imports) answers its questions, and knows nothing
of pygls. `messages` is what passes between the two. `java/` adds Java's own features.
"""
