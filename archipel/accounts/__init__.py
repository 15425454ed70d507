"""Keeps accounts (`register.py`), with their roles, passwords, sessions and API tokens."""
