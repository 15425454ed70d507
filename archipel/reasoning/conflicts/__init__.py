"""Rules that settle what sources disagree on. Takes plain data, and needs no store."""
