"""The routes that manage peers, and those that peers call."""
