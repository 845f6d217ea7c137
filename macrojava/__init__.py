"""Syntax macros for Java."""
