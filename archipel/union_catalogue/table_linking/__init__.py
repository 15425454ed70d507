"""`archipel link`: links the rows of two tables, without a store."""
