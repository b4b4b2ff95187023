"""The plain tier: small searches in numpy and Python integers, with nothing to compile."""
