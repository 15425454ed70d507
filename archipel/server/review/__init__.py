"""Review on the web: its pages, its acts, and the download of its decisions."""
