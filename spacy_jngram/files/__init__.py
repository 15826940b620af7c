"""From a file or a stream to its lines: compression, encodings, limits and notes."""
