"""Finds files in roots and libraries, and tells when an answer would change."""
