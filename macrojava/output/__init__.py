"""Layouts and source maps."""
