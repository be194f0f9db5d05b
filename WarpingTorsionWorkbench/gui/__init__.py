"""The window's side of the framework: commands, task panels, view providers, plots and jobs."""
