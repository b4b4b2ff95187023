"""What a visitor has, and what is under way for them. Nothing here draws."""
