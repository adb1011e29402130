"""What each step shows, by meaning."""
