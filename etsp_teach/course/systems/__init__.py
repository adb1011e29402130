"""The file formats of course systems, such as Canvas and Moodle: rosters in, and quizzes out."""
