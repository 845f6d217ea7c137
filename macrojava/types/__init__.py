"""BareFile and types, as javac sees them. It runs in a helper JVM, and nothing here knows of macros."""
