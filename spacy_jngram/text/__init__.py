"""Reading users' files, and the scripts and graphemes of their text."""
