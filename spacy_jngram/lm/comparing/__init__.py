"""Which units give the best n-gram model of a text: Ito and Kohda's Table 1."""
