"""Content profiles: what identification tools say of files, and rules for their conflicts."""
