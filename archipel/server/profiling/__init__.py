"""Content profiles over HTTP. They name files by their paths, so reading needs an account."""
