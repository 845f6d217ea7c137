"""The compiler from core operations to Python source and regular expressions."""
