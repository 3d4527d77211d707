"""Failures that carry a message for the user."""


class NegawattError(Exception):
    """The command failed, and the message says why."""

    exit_status = 1


class UsageError(NegawattError):
    """The command was called wrongly."""

    exit_status = 2
