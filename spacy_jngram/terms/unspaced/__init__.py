"""`method="auto"` for text that is written without spaces."""
