"""Trees that know their origin, and the matches through which authors read them."""
