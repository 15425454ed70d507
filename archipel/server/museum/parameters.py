"""Parameters that the museum's operations share."""

from archipel.server import parameters as p

ID = p.Words("id", "The object's id.")
VERSION = p.Number("version", "The version that you saw. A stale one is refused.", 0, 10**9)
