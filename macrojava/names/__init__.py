"""What a name means at a place. No other package knows Java's rules of scope."""
