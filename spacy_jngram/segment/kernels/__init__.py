"""The inner loops of learning units and of splitting text."""
