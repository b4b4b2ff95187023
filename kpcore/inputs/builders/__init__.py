"""Graphs built from data that is no graph yet: sets, records or expression."""
