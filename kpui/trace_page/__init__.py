"""The panels of the Trace page."""
