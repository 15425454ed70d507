"""Content profiles over HTTP. They name files by their whole paths, so reading needs an account."""
