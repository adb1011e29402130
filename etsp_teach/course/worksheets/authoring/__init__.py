"""What a generator of questions is written with."""
