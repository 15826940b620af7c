"""A corpus on one HTML page, and plots of the commands' tables."""
