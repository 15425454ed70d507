"""What editors do: cataloguing, corrections, uploads, composite records and profiles."""
