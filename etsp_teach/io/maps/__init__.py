"""Places on Earth, given by longitude and latitude."""
