"""What customers' statements say about the desk that sends them."""

from negawatt.settings.declaration import Setting

SETTINGS = (
    Setting(
        "sender",
        "",
        "The name and contact at the top of customers' statements, on one line or several. "
        "Each statement keeps the one it was closed with. If blank, they name the provider.",
        affects_results=False,
    ),
)
