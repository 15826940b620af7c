"""Reading the files that people edit: dictionary, tag table and rules."""
