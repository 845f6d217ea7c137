"""The work of `std.Lombok`. `unit` walks a file, and each other module is a feature or serves them all."""
