"""Scenarios: ordered pages of text, image, sound and video, drawn from any node."""
