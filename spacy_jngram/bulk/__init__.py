"""Annotating whole corpora, on worker processes or a Dask cluster."""
