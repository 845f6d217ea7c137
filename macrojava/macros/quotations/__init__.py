"""From a quotation's text and its values to a tree."""
