"""How a step in a dock can fail."""


class DockError(Exception):
    """A fault that the user can mend; its text names the cause and the remedy."""
