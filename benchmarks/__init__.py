"""Benchmarks: each figure is a ratio beside a peer, measured in one run."""
