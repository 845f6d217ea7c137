"""All that a body can call. Only this folder makes a `Match`."""
