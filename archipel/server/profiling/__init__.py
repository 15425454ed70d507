"""Content profiles over HTTP. Each answer scans a whole collection, so reading needs an account."""
