"""Answers the questions that bodies ask about types, by showing javac the file and its neighbours."""
