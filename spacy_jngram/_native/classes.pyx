"""Compiling this offers the enums of `classes.pxd` to Python."""
