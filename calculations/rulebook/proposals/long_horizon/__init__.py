"""The credit for long-horizon equity investments."""
