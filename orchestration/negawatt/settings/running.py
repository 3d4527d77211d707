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
    Setting(
        "skip_idle_models",
        True,
        "Spare dbt the models and tests that can have no rows, such as PRD's where there is none.",
        affects_results=False,
    ),
    Setting(
        "spark_master",
        "local[*]",
        "With --engine spark, where the models run: in this process, or at spark://HOST:PORT.",
        affects_results=False,
    ),
    Setting(
        "spark_storage",
        "",
        "A folder for Parquet tables, mounted at the same path on every Spark worker. Each "
        "workspace makes its own folder in it. If blank, they stay inside the workspace.",
        affects_results=False,
    ),
    Setting(
        "spark_driver_host",
        "127.0.0.1",
        "The address at which Spark's workers reach this machine, and on which it listens.",
        affects_results=False,
    ),
)
