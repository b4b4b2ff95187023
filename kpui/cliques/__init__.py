"""The panels of the Cliques page: the result, listed, drawn and exported."""
