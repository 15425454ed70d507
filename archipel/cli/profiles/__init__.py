"""The commands for content profiles."""
