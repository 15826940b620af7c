"""Term pairs from translations: words of both sides, their alignment, and choosing translations."""
