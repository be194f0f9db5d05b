"""The wall graph of a cross-section, and the ways to arrive at one."""
