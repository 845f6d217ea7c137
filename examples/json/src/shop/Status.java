package shop;

public enum Status { OPEN, SENT }
