"""The calculation report: its chapters as plain data, and the HTML page that shows them."""
