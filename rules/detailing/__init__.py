"""From designed sections to bars with their hooks, laps and cut lengths."""
