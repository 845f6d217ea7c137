"""The passes over a file once all its calls are expanded."""
