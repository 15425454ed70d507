"""One record made from all members of a unit, with the source of every value."""
