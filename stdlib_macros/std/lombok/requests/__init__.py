"""What the user asks for: Lombok's annotations with their options, and `lombok.config`."""
