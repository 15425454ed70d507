"""Step 1 of a load: stores the items that were read, each in place of its earlier version."""
