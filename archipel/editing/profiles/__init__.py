"""Content profiles: loading them, settling their conflicts, and looking into them."""
