"""Recorded searches: the events, the recorder, the words, the saved file and the player."""
