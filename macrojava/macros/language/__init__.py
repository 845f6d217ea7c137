"""What a macro is, and the grammar that a set of macros gives."""
