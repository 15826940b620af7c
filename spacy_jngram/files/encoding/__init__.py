"""Finding a file's encoding, and decoding it into numbered lines."""
