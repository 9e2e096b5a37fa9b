"""Makes the manual's pictures. Each module but `drawing` is one subject, with a `draw(work)`."""
