package json;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads JSON text into a tree. */
final class Parser {
    private static final String ESCAPE = "\\\\(?:u\\p{XDigit}{4}|[\"\\\\/bfnrt])";
    private static final Pattern STRING = token("\"(?:[^\"\\\\\\x00-\\x1f]++|" + ESCAPE + ")*+\"");
    private static final Pattern SCALAR = token("true|false|null|-?(?:0|[1-9]\\d*)(?:\\.\\d+)?(?:[eE][-+]?\\d+)?");

    private final String text;
    private int at;

    Parser(String text) {
        this.text = text.strip();
    }

    private static Pattern token(String syntax) {
        return Pattern.compile("(" + syntax + ")\\s*");
    }

    Object whole() {
        Object tree = value();
        expect(at == text.length());
        return tree;
    }

    private Object value() {
        if (takes('{')) {
            var object = new LinkedHashMap<>();
            while (!takes('}')) {
                expect(object.isEmpty() || takes(','));
                String name = string();
                expect(takes(':'));
                object.put(name, value());
            }
            return object;
        } else if (takes('[')) {
            var items = new ArrayList<>();
            while (!takes(']')) {
                expect(items.isEmpty() || takes(','));
                items.add(value());
            }
            return items;
        } else if (text.startsWith("\"", at)) {
            return string();
        }
        String word = next(SCALAR);
        return switch (word) {
            case "null" -> null;
            case "true", "false" -> Boolean.valueOf(word);
            default -> new BigDecimal(word);
        };
    }

    private String string() {
        String quoted = next(STRING);
        return Pattern.compile(ESCAPE).matcher(quoted.substring(1, quoted.length() - 1))
                .replaceAll(escape -> Matcher.quoteReplacement(unescaped(escape.group())));
    }

    private static String unescaped(String escape) {
        return switch (escape.charAt(1)) {
            case 'u' -> String.valueOf((char) Integer.parseInt(escape.substring(2), 16));
            case '/' -> "/";
            default -> escape.translateEscapes();
        };
    }

    private String next(Pattern token) {
        Matcher found = token.matcher(text).region(at, text.length());
        expect(found.lookingAt());
        at = found.end();
        return found.group(1);
    }

    private boolean takes(char sign) {
        if (at == text.length() || text.charAt(at) != sign) {
            return false;
        }
        do {
            at++;
        } while (at < text.length() && Character.isWhitespace(text.charAt(at)));
        return true;
    }

    private void expect(boolean isThere) {
        if (!isThere) {
            throw new IllegalArgumentException("this is not JSON, at character " + at);
        }
    }
}
