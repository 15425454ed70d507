"""Which records describe one work or one agent. Takes plain data, and needs no store."""
