"""The methods that Ito and Kohda compare: `frequent`, `distance` and `multigram`."""
