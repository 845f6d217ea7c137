"""`@Builder`, `@SuperBuilder` and what goes with them."""
