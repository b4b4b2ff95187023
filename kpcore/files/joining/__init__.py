"""From what each file holds to one graph: its parts, its edges, and what looks like a slip."""
