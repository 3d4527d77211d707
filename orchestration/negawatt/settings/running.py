"""How a run uses the machine."""

from negawatt.settings.declaration import Setting

SETTINGS = (
    Setting(
        "lock_wait_seconds",
        3600.0,
        "How long a command waits for another that is writing to this workspace.",
        minimum=0,
        affects_results=False,
    ),
    Setting(
        "memory_limit_mb",
        2000,
        "Memory for the database, which spills to disk beyond it. Python needs about 700 MB more.",
        minimum=256,
        affects_results=False,
    ),
)
