"""Walks to the calls, runs their bodies, and puts the results in their places."""
