"""The standard macro library. Its `.javam` files are in `std/`."""
