"""Missing edges that the rest of the graph suggests, their reasons, and how well they do."""
