"""The `entropy` method: words from branching entropy, refined by a language model."""
