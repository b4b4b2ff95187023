"""What several pages draw: the query bar, pickers, charts, components and text."""
