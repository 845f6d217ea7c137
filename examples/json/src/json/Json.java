package json;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** JSON as a tree of maps, lists and scalars. The derived code turns such trees into values, and back. */
public final class Json {
    private Json() {}

    public static Object parse(String text) {
        return new Parser(text).whole();
    }

    public static String print(Object tree) {
        if (tree instanceof Map<?, ?> object) {
            return object.entrySet().stream()
                    .map(each -> print(each.getKey()) + ":" + print(each.getValue()))
                    .collect(Collectors.joining(",", "{", "}"));
        } else if (tree instanceof List<?> items) {
            return items.stream().map(Json::print).collect(Collectors.joining(",", "[", "]"));
        } else if (tree instanceof String text) {
            return text.chars().mapToObj(Json::escaped).collect(Collectors.joining("", "\"", "\""));
        } else if (tree instanceof Double number && !Double.isFinite(number)) {
            throw new IllegalArgumentException("JSON has no " + number);
        }
        return String.valueOf(tree);
    }

    private static String escaped(int c) {
        return c < ' ' ? "\\u%04x".formatted(c) : (c == '"' || c == '\\' ? "\\" : "") + (char) c;
    }

    /** Of names and values in turn. */
    public static Object object(Object... pairs) {
        var object = new LinkedHashMap<>();
        for (int at = 0; at < pairs.length; at += 2) {
            object.put(pairs[at], pairs[at + 1]);
        }
        return object;
    }

    public static <A, B> List<B> mapped(List<A> items, Function<A, B> change) {
        return items.stream().map(change).toList();
    }

    public static boolean has(Object tree, String name) {
        return as(Map.class, "an object", tree).containsKey(name);
    }

    public static Object field(Object tree, String name) {
        if (!has(tree, name)) {
            throw mismatch("a field " + name, tree);
        }
        return ((Map<?, ?>) tree).get(name);
    }

    public static List<?> asList(Object tree) {
        return as(List.class, "a list", tree);
    }

    public static String asString(Object tree) {
        return as(String.class, "a string", tree);
    }

    public static Boolean asBoolean(Object tree) {
        return as(Boolean.class, "true or false", tree);
    }

    public static Integer asInt(Object tree) {
        return asNumber(tree, BigDecimal::intValueExact);
    }

    public static Long asLong(Object tree) {
        return asNumber(tree, BigDecimal::longValueExact);
    }

    public static Double asDouble(Object tree) {
        return asNumber(tree, BigDecimal::doubleValue);
    }

    private static <T> T asNumber(Object tree, Function<BigDecimal, T> convert) {
        return tree == null ? null : convert.apply(as(BigDecimal.class, "a number", tree));
    }

    private static <T> T as(Class<T> type, String expected, Object tree) {
        if (tree != null && !type.isInstance(tree)) {
            throw mismatch(expected, tree);
        }
        return type.cast(tree);
    }

    public static IllegalArgumentException mismatch(String expected, Object tree) {
        return new IllegalArgumentException("expected " + expected + " in " + print(tree));
    }
}
