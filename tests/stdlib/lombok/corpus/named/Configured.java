package named;

import lombok.*;
import lombok.experimental.*;

class Configured {
    static final String TOPIC = "constant";

    static String logger(Object owner, String topic) { return owner + "/" + topic; }

    @FieldNameConstants static class Capitals { int firstName, URL, a1B, x_y, a_B, straße; }

    @CustomLog static class Usual { static String show() { return log; } }

    @CustomLog(topic = TOPIC + "!", access = AccessLevel.PUBLIC) enum Topical { A }

    @AllArgsConstructor static class Point { int x, y; }

    @StandardException @SuppressWarnings("serial") static class Failure extends Exception {}
}
