"""Loading macro files, quotation, expansion and hygiene."""
