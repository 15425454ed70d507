"""The union catalogue: clusters the records of one work and the names of one agent."""
