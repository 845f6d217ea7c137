package org.apache.logging.log4j;

public class LogManager {
    public static Logger getLogger(Object topic) {
        return new Logger(topic.toString());
    }
}
