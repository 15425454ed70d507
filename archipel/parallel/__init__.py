"""Runs work in threads, in worker processes or on Dask workers."""
