"""A file's types and variables as Lombok sees them, which all the features share."""
