"""What every layer shares: errors, units, limits, progress, child processes and safe writing."""
