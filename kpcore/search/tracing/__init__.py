"""Watching a textbook algorithm: its events, the observer, the recorder and the words."""
