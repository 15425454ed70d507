"""Uploaded pictures, sound and video, with their previews."""
