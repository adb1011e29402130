"""What every picture is made of: shapes, a theme, and text that can be measured."""
