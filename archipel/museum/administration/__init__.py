"""What administrators see of a node: its activity and its usage."""
