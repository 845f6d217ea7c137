package org.slf4j;

public record Logger(String name) {}
