"""Collections that are defined by criteria, and subscriptions to their new members."""
