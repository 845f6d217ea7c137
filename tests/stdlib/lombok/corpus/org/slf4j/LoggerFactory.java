package org.slf4j;

public class LoggerFactory {
    public static Logger getLogger(Object topic) {
        return new Logger(topic.toString());
    }
}
