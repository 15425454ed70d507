"""The commands of the union catalogue."""
