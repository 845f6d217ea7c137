"""Reading, writing and changing Java. Nothing here knows what Lombok's annotations mean."""
