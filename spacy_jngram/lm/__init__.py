"""N-gram language models over characters, tokens and morphemes."""
