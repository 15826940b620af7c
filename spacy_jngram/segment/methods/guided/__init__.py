"""The `guided` method: words by the standard of some correctly cut sentences."""
