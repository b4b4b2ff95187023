"""Bytes and text: unpacking, encodings, and writing a file whole or not at all."""
