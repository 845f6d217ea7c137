package org.apache.logging.log4j;

public record Logger(String name) {}
