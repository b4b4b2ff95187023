"""The step-by-step player: its scripts, and what bundles them with a trace."""
