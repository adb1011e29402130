"""What knows nothing of cities: errors, limits, safe writing, progress and wording."""
