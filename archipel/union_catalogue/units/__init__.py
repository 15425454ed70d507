"""Keeping work units and agents in line with the catalogue and with people's decisions."""
