"""The features that change code which the user wrote."""
