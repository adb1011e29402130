"""The worksheet where the student makes the input: add a city, so that an algorithm does badly."""
