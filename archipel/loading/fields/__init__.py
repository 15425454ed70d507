"""An item's values by field, and the corrections that are laid over them."""
