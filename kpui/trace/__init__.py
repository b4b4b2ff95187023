"""The panels of the Trace page: choosing a search, and playing it."""
