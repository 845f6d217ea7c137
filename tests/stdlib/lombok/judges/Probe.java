import java.lang.annotation.Annotation;
import java.lang.reflect.*;
import java.nio.file.*;
import java.util.*;
import java.util.function.*;

/**
 * Prints what can be observed of each class in a folder: its non-private signatures, and what its
 * constructors and methods give for sample arguments, and for null in each place.
 */
public class Probe {
    static int serial;

    public static void main(String[] arguments) throws Exception {
        Path root = Path.of(arguments[0]);
        try (var files = Files.walk(root)) {
            for (Path file : files.filter(each -> each.toString().endsWith(".class")).sorted().toList()) {
                String name = root.relativize(file).toString().replace(".class", "");
                if (name.endsWith("$$Generated")) continue; // stands for an annotation in Lombok's jar
                probe(Class.forName(name.replace(java.io.File.separatorChar, '.')));
            }
        }
    }

    static void probe(Class<?> type) {
        System.out.println("== " + type.toGenericString() + " extends " + type.getGenericSuperclass());
        System.out.println(marks(type) + " " + Arrays.toString(type.getEnumConstants()));
        for (Field field : visible(type.getDeclaredFields())) {
            field.setAccessible(true);
            boolean constant = Modifier.isStatic(field.getModifiers()) && field.getType() == String.class;
            String value = constant ? attempt(() -> field.get(null)) : "";
            System.out.println(field.toGenericString() + " " + marks(field) + " " + value);
        }
        for (Field field : type.getDeclaredFields()) {
            boolean written = !type.getName().contains("Builder") && !field.getName().contains("$");
            if (written) System.out.println(field.getName() + ": " + Modifier.toString(field.getModifiers()));
        }
        for (Executable each : visible(type.getDeclaredConstructors())) describe(each);
        for (Executable each : visible(type.getDeclaredMethods())) describe(each);

        List<Object> instances = new ArrayList<>(type.isEnum() ? List.of(type.getEnumConstants()) : List.of());
        for (Constructor<?> each : sorted(type.getDeclaredConstructors())) {
            boolean callable = !Enum.class.isAssignableFrom(type) && !type.getName().contains("Builder");
            if (callable) instances.addAll(calls(each, null));
        }
        for (Method each : visible(type.getDeclaredMethods())) {
            if (Modifier.isStatic(each.getModifiers())) instances.addAll(calls(each, null));
        }
        instances.removeIf(each -> !type.isInstance(each));
        compare(instances);
        for (Object instance : instances.subList(0, Math.min(2, instances.size()))) exercise(instance);
        compare(instances);
    }

    static void describe(Executable member) {
        System.out.println(member.toGenericString() + " " + marks(member));
        if (member instanceof Method) {
            System.out.println("    " + member.getAnnotatedReturnType() + " of " + member.getAnnotatedReceiverType());
        }
        for (Parameter each : member.getParameters()) {
            boolean named = !each.getType().getName().contains("Builder") && !each.isImplicit();
            System.out.println("    " + (named ? each.getName() : "") + " " + marks(each));
            System.out.println("    " + marks(each.getAnnotatedType()));
        }
    }

    static List<String> marks(AnnotatedElement element) {
        return Arrays.stream(element.getDeclaredAnnotations()).map(Annotation::toString).sorted().toList();
    }

    static void compare(List<Object> instances) {
        for (Object one : instances) {
            StringBuilder line = new StringBuilder("  " + attempt(() -> one.hashCode()) + " ");
            for (Object other : instances) line.append(attempt(() -> one.equals(other) ? "=" : "."));
            System.out.println(line + " " + attempt(() -> one.equals(null) || one.equals("")));
        }
    }

    static void exercise(Object instance) {
        for (Method method : visible(instance.getClass().getDeclaredMethods())) {
            if (!Modifier.isStatic(method.getModifiers())) calls(method, instance);
        }
        System.out.println("  now " + shown(instance));
    }

    /** Builds with nothing set, and again after each round of setters, which grows the collections. */
    static void build(Object builder) {
        List<Method> methods = new ArrayList<>();
        for (Class<?> type = builder.getClass(); type != Object.class; type = type.getSuperclass()) {
            methods.addAll(visible(type.getDeclaredMethods()));
        }
        for (String round : List.of("none", "some", "more", "clear")) {
            for (Method each : methods) {
                boolean sets = each.getParameterCount() > 0 && !each.getName().startsWith("$");
                boolean plural = sets && Iterable.class.isAssignableFrom(each.getParameterTypes()[0]);
                boolean wanted = switch (round) {
                    case "some" -> sets && !plural;
                    case "more" -> sets;
                    case "clear" -> each.getName().startsWith("clear");
                    default -> false;
                };
                if (wanted) call(each, builder, samples(each, -1));
                if (wanted && round.equals("more")) call(each, builder, samples(each, 0));
                if (wanted && round.equals("more")) call(each, builder, samples(each, -1));
            }
            for (Method each : methods) {
                if (each.getName().matches("build|make") && each.getParameterCount() == 0) call(each, builder, new Object[0]);
            }
        }
    }

    /** Twice with equal arguments, once with others, and once with null in each place. */
    static List<Object> calls(Executable member, Object target) {
        List<Object> results = new ArrayList<>();
        for (int round = -3; round < member.getParameterCount(); round++) {
            if (round >= 0 && member.getParameterTypes()[round].isPrimitive()) continue;
            if (round > -3 && member.getParameterCount() == 0) break;
            serial = round == -1 ? 5 : 0;
            results.add(call(member, target, samples(member, round)));
        }
        Object first = results.get(0);
        if (first != null && first != target && first.getClass().getName().matches(".*\\$.*Builder.*")) build(first);
        return results;
    }

    static Object call(Executable member, Object target, Object[] arguments) {
        member.setAccessible(true);
        Object result = null;
        String outcome;
        try {
            result = member instanceof Method method
                    ? method.invoke(target, arguments)
                    : ((Constructor<?>) member).newInstance(arguments);
            outcome = result == target && target != null ? "itself" : shown(result);
        } catch (InvocationTargetException thrown) {
            outcome = "threw " + brief(thrown.getCause());
        } catch (ReflectiveOperationException refused) {
            outcome = "is abstract";
        }
        System.out.println("  " + member.getName() + shown(arguments).replaceAll("\\$\\$Lambda[^@]*", "") + " -> " + outcome);
        return result;
    }

    static Object[] samples(Executable member, int withNull) {
        Class<?>[] types = member.getParameterTypes();
        Object[] values = new Object[types.length];
        for (int i = 0; i < types.length; i++) {
            values[i] = i == withNull && !types[i].isPrimitive() ? null : sample(types[i]);
        }
        return values;
    }

    static Object sample(Class<?> type) {
        int n = ++serial;
        if (type.isArray()) {
            Object array = Array.newInstance(type.getComponentType(), 2);
            for (int i = 0; i < 2; i++) Array.set(array, i, sample(type.getComponentType()));
            return array;
        }
        if (type == boolean.class || type == Boolean.class) return n % 2 == 1;
        if (type == char.class || type == Character.class) return (char) ('a' + n % 26);
        if (type == byte.class || type == Byte.class) return (byte) -n;
        if (type == short.class || type == Short.class) return (short) n;
        if (type == int.class || type == Integer.class) return n * 1001;
        if (type == long.class || type == Long.class) return n * -7_000_000_001L;
        if (type == float.class || type == Float.class) return n % 3 == 0 ? Float.NaN : n / 3f;
        if (type == double.class || type == Double.class) return n % 4 == 0 ? Double.NaN : n / 7d;
        if (type.isAssignableFrom(String.class)) return "s" + (99 - n % 90);
        if (type.isAssignableFrom(ArrayList.class)) return new ArrayList<>(List.of("z" + n, "a", "a"));
        if (type.isAssignableFrom(TreeSet.class)) return new TreeSet<>(List.of("z" + n, "b"));
        if (type.isAssignableFrom(TreeMap.class)) return new TreeMap<>(Map.of("k" + n, "v", "c", "w"));
        if (type == IntUnaryOperator.class) return (IntUnaryOperator) each -> each * 70001;
        if (type == LongUnaryOperator.class) return (LongUnaryOperator) each -> each + 1;
        if (type == DoubleUnaryOperator.class) return (DoubleUnaryOperator) each -> each / 3;
        if (type == UnaryOperator.class) return (UnaryOperator<Boolean>) each -> !each;
        if (type == Function.class) return (Function<Object, Object>) each -> n % 2 == 0 ? each : null;
        if (type == Throwable.class) return new Error("cause " + n);
        if (type.isEnum()) return type.getEnumConstants()[0];
        try {
            Constructor<?> plain = type.getDeclaredConstructor();
            plain.setAccessible(true);
            return type.getModule().isNamed() ? null : plain.newInstance();
        } catch (ReflectiveOperationException | RuntimeException none) {
            return null;
        }
    }

    /** An object that was built is shown field by field too, with the classes of its collections. */
    static String shown(Object value) {
        if (value == null || value.getClass().isArray()) return Arrays.deepToString(new Object[] {value});
        StringBuilder text = new StringBuilder(attempt(value::toString).replaceAll("\\$\\$Lambda\\S*", ""));
        Class<?> type = value.getClass();
        for (; isProbed(type) && !type.getName().contains("Builder"); type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                field.setAccessible(true);
                if (Modifier.isStatic(field.getModifiers()) || field.getName().contains("$")) continue;
                text.append(" ").append(attempt(() -> content(field.get(value))));
            }
        }
        return text.toString();
    }

    /** Not a class of the JDK or of a jar. */
    static boolean isProbed(Class<?> type) {
        var source = type.getProtectionDomain().getCodeSource();
        return source != null && source.getLocation().getPath().endsWith("/");
    }

    static String content(Object value) {
        if (value instanceof java.util.concurrent.atomic.AtomicReference<?>) return "lazy";
        String kind = value instanceof Iterable<?> || value instanceof Map<?, ?> ? value.getClass().getName() : "";
        return kind + Arrays.deepToString(new Object[] {value}).replaceAll("\\$\\$Lambda\\S*", "");
    }

    static String attempt(java.util.concurrent.Callable<Object> action) {
        try {
            return String.valueOf(action.call());
        } catch (Exception thrown) {
            return "threw " + brief(thrown);
        }
    }

    /** The JVM's own messages name local variables. */
    static String brief(Throwable thrown) {
        return thrown.toString().replaceAll(": Cannot .*", "") + Arrays.toString(thrown.getSuppressed());
    }

    static <T extends Member> List<T> sorted(T[] members) {
        return Arrays.stream(members).filter(each -> !each.isSynthetic())
                .sorted(Comparator.comparing(Object::toString)).toList();
    }

    static <T extends Member> List<T> visible(T[] members) {
        return sorted(members).stream().filter(each -> !Modifier.isPrivate(each.getModifiers())).toList();
    }
}
