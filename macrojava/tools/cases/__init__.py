"""An author's test cases, as `macrojava test` and the pytest plugin find and check them."""
