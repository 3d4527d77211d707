"""What the layouts of meter data share: ids, channels, units and numbered hours."""
