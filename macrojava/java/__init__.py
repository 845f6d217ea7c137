"""The Java grammar, its tokens and its syntax errors."""
