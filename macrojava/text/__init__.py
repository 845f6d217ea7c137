"""Files as text, places in them, diagnostics and limits."""
