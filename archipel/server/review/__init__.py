"""The pages and actions of review, and the download of its decisions."""
