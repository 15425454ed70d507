"""The pages and operations of the virtual museum."""
