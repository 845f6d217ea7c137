"""A file as plain Java, for a tool that knows only Java, and the way back to what the user wrote."""
