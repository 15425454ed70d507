"""The cataloguing form and its API."""
