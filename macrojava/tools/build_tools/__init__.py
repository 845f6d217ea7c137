"""What passes between macrojava and a build tool: the description of a project, and a build's result."""
