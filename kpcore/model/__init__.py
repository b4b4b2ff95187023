"""What everything else speaks of: the graph and facts about it, the query, cliques, errors."""
