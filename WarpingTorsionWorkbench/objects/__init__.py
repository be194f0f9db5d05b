"""Document objects, one module each. Documents store these module and class names: never rename them."""
