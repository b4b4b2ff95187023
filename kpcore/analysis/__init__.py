"""What a result means, once it has been found. One question a file."""
