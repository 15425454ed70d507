"""The pages and routes of the union catalogue."""
