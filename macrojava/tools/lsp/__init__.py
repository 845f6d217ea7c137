"""The language server.

The server (`server`, `checking`, `pool`, `protocol`) speaks to the editor and never runs a macro.
A worker process (`worker`, and the modules that it imports) answers its questions, and knows nothing
of pygls. `messages` is all that passes between the two.
"""
