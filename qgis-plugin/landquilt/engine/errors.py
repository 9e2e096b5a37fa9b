"""How a run can fail."""


class EngineError(Exception):
    """A run failed. The message is for the user, and names cause and remedy."""


class Cancelled(EngineError):
    def __init__(self) -> None:
        super().__init__("Cancelled. No output was written.")


class JavaMissing(EngineError):
    """No Java that is new enough was found."""


class EngineLost(EngineError):
    """The engine's process ended or stopped answering."""
