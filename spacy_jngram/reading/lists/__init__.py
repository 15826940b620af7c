"""The one reader of the lists that users give. Start at `reader.py`."""
