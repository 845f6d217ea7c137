package plain;

import lombok.AccessLevel;
import lombok.extern.java.Log;
import lombok.extern.log4j.Log4j2;
import lombok.extern.slf4j.*;

@Slf4j
class Logging {
    static final String TOPIC = "constant";
    /** Uses the logger while the class is initialized. */
    static final String EARLY = log.name();

    static String name() { return EARLY; }

    @Log static class Jdk {
        static String name() { return log.getName(); }
    }

    @Log4j2(topic = "own", access = AccessLevel.PROTECTED) static class Topic<T> {
        static String name() { return log.name(); }
    }

    @Slf4j(topic = Logging.TOPIC) enum Constant {
        ONE;

        static String topic() { return log.name(); }
    }

    @Slf4j(access = AccessLevel.PUBLIC) enum Bare { ONE }

    @Slf4j record Pair(int a) {
        static String name() { return log.name(); }
    }
}
