"""Running a node for others: read-only replicas, an external store, activity and usage."""
