"""Collections that are defined by criteria, and the news of what joins them."""
