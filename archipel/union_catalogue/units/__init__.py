"""Stores the work units and agents, and updates them after loads and decisions (`pipeline.py`)."""
