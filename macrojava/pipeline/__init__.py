"""From source roots to an output folder."""
