"""How a run tells someone that it needs them."""

from negawatt.settings.declaration import Setting

SETTINGS = (
    Setting(
        "notify_command",
        (),
        "A program and its arguments. It is run with no shell, and a JSON object on its standard "
        "input, when a run fails or has a new matter for a person.",
        affects_results=False,
    ),
    Setting(
        "notify_timeout_seconds",
        30.0,
        "How long notify_command may take before it is stopped.",
        minimum=1,
        affects_results=False,
    ),
    Setting(
        "notify_days_ahead",
        3,
        "A deadline is near, and is told of, this many days before it is due.",
        minimum=0,
        affects_results=False,
    ),
)
