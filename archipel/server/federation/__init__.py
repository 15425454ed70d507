"""The routes that keep peers, and those that peers ask."""
