"""The features that add members to a type."""
