"""`find` and `trace`, the algorithms behind them, and the collector of their cliques."""
