"""The member as plain data, and the result that every theory returns."""
