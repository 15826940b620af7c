"""The kernel offers nothing to Python: `_paths` calls it."""
