"""Rules that the conflicts themselves suggest. People confirm them in review."""
