"""The exceptions that mtcustom raises for a fault in what it was given."""


class MtcustomError(Exception):
    """Bad input, a broken project or a bad parameter. The message names the file, line and cause."""
