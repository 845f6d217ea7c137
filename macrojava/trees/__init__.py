"""Trees that know where their text comes from, and the cursors that read them."""
