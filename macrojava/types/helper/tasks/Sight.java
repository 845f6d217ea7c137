package $macrojava;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.function.BiFunction;
import javax.tools.JavaFileObject;
import javax.tools.JavaFileObject.Kind;
import javax.tools.StandardLocation;

/**
 * What one file sees besides the JDK. The project's other files are asked of Python as javac needs them.
 *
 * <p>They come as class files or as {@code headers}, never as whole sources. Of a source, javac at once loads every
 * class that a signature names, and theirs in turn, so each file would read most of the project.
 */
record Sight(Platform platform, Needs needs, String ownPackage, boolean headers) {
    /** Asks Python for a {@code package}, a {@code class} or a {@code header}, by its name. */
    interface Needs extends BiFunction<String, String, Json> {}

    private static final List<MemoryFile> HOLE_CLASSES =
            List.of(own(Hole.class), own(Hole.Unknown.class), own(Hole.UnknownInterface.class));

    private static MemoryFile own(Class<?> type) {
        try (InputStream in = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            byte[] bytes = in.readAllBytes();
            return new MemoryFile(type.getName(), Kind.CLASS, () -> bytes);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** Once this class is loaded, nothing opens the helper's jar by its name again, so it may be deleted. */
    static Json greeting() {
        return new Json();
    }

    /** A new list of the types in a package. A source hides a class of the class path. */
    List<JavaFileObject> list(String packageName, boolean withClassPath) throws IOException {
        if (packageName.equals(Hole.class.getPackageName())) {
            return new ArrayList<>(HOLE_CLASSES);
        }
        var found = new ArrayList<JavaFileObject>();
        if (packageName.isEmpty() && !ownPackage.isEmpty()) {
            return found; // Java hides these, but javac's API looks there for the first word of any name
        }
        var taken = new HashSet<String>();
        for (String type : needs.apply("package", packageName).list("types", String.class)) {
            String binaryName = qualified(packageName, type);
            taken.add(binaryName);
            found.add(headers ? header(binaryName) : stub(binaryName));
        }
        if (withClassPath) {
            platform.classes(StandardLocation.CLASS_PATH, packageName).stream()
                    .filter(each -> !taken.contains(each.binaryName))
                    .forEach(found::add);
        }
        return found;
    }

    static String qualified(String packageName, String name) {
        return packageName.isEmpty() ? name : packageName + "." + name;
    }

    private MemoryFile header(String name) {
        return new MemoryFile(name, Kind.SOURCE, () -> needs.apply("header", name)
                .text("text")
                .getBytes(StandardCharsets.UTF_8));
    }

    private MemoryFile stub(String name) {
        return new MemoryFile(name, Kind.CLASS, () -> {
            String encoded = needs.apply("class", name).text("bytes");
            if (encoded == null) {
                throw new IOException("javac found no " + name + " in its file");
            }
            return Base64.getDecoder().decode(encoded);
        });
    }
}
