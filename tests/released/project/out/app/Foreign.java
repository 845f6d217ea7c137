package app;

class Foreign { }
