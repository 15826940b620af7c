"""Learning units from raw text, and splitting text into them."""
