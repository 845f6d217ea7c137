package $macrojava;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An object of the protocol. The JDK has no JSON, and this reads only what Python's encoder writes. */
final class Json {
    private final Map<String, Object> values = new LinkedHashMap<>();

    static Json parse(String text) {
        return (Json) new Reader(text).value();
    }

    /** A null value is left out. */
    Json with(String key, Object value) {
        if (value != null) {
            values.put(key, value);
        }
        return this;
    }

    boolean has(String key) {
        return values.containsKey(key);
    }

    boolean flag(String key) {
        return Boolean.TRUE.equals(values.get(key));
    }

    String text(String key) {
        return (String) values.get(key);
    }

    int number(String key) {
        return (Integer) values.get(key);
    }

    Json object(String key) {
        return (Json) values.get(key);
    }

    Iterable<String> keys() {
        return values.keySet();
    }

    <T> List<T> list(String key, Class<T> item) {
        return ((List<?>) values.getOrDefault(key, List.of()))
                .stream().map(item::cast).toList();
    }

    /** One line of ASCII. */
    @Override
    public String toString() {
        var out = new StringBuilder();
        write(this, out);
        return out.toString();
    }

    private static void write(Object value, StringBuilder out) {
        String separator = "";
        if (value instanceof Json object) {
            out.append('{');
            for (var entry : object.values.entrySet()) {
                write(entry.getKey(), out.append(separator));
                write(entry.getValue(), out.append(':'));
                separator = ",";
            }
            out.append('}');
        } else if (value instanceof Collection<?> items) {
            out.append('[');
            for (Object item : items) {
                write(item, out.append(separator));
                separator = ",";
            }
            out.append(']');
        } else if (value instanceof String || value instanceof Character) {
            quote(value.toString(), out);
        } else {
            out.append(value); // Python reads NaN and Infinity as Java writes them
        }
    }

    private static void quote(String text, StringBuilder out) {
        out.append('"');
        for (char c : text.toCharArray()) {
            if (c < ' ' || c > '~' || c == '"' || c == '\\') {
                out.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
            } else {
                out.append(c);
            }
        }
        out.append('"');
    }

    /** The text has no spaces between tokens, and its numbers are integers. */
    private static final class Reader {
        private final String text;
        private int at;

        Reader(String text) {
            this.text = text;
        }

        Object value() {
            if (takes("\"")) {
                return string();
            }
            if (takes("{")) {
                var object = new Json();
                for (; !takes("}"); takes(",")) {
                    String key = (String) value();
                    takes(":");
                    object.with(key, value());
                }
                return object;
            }
            if (takes("[")) {
                var items = new ArrayList<>();
                for (; !takes("]"); takes(",")) {
                    items.add(value());
                }
                return items;
            }
            int start = at;
            while (",]}".indexOf(text.charAt(at)) < 0) {
                at++;
            }
            String word = text.substring(start, at);
            return switch (word) {
                case "null" -> null;
                case "true", "false" -> Boolean.valueOf(word);
                default -> Integer.valueOf(word);
            };
        }

        private boolean takes(String token) {
            boolean found = text.startsWith(token, at);
            at += found ? token.length() : 0;
            return found;
        }

        private String string() {
            var out = new StringBuilder();
            for (char c = text.charAt(at++); c != '"'; c = text.charAt(at++)) {
                if (c != '\\') {
                    out.append(c);
                } else if (takes("u")) {
                    out.append((char) Integer.parseInt(text, at, at + 4, 16));
                    at += 4;
                } else {
                    out.append("\"\\/\b\f\n\r\t".charAt("\"\\/bfnrt".indexOf(text.charAt(at++))));
                }
            }
            return out.toString();
        }
    }
}
