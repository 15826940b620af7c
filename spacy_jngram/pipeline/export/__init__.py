"""Running a model over texts to get columns of tokens, with no Docs where that can be done."""
