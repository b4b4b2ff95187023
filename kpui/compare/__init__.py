"""The panels of the Compare page: algorithms side by side."""
