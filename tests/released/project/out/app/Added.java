package app;

interface Added {}
