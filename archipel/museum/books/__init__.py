"""Books: a person's own version of scenarios, with notes."""
