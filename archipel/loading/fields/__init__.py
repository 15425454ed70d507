"""Reads and changes an item's values by field, and lays corrections over them."""
