package app;

class Plain { }
