"""Taking the output of a build through javac, and its messages back to the sources."""
