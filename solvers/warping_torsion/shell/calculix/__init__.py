"""The shell model solved by CalculiX, with S8R elements: an opinion that we did not write."""
