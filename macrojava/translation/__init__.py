"""One file, from its bytes to the bytes of its output."""
