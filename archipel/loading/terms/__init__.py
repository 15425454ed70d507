"""The steps of a write that find an archive's terms and map them to concepts."""
