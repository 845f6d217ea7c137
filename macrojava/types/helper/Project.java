package $macrojava;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.JavaFileObject.Kind;
import javax.tools.StandardLocation;

/**
 * What one task sees: the platform, and the project's other files, which are asked of Python as javac needs them.
 *
 * <p>They come as class files or as headers, never as whole sources. Of a source, javac at once loads every class
 * that a signature names, and theirs in turn, so each task would read most of the project.
 */
final class Project extends ForwardingJavaFileManager<JavaFileManager> {
    /** Asks Python for a {@code package}, a {@code class} or a {@code header}, by its name. */
    interface Needs extends BiFunction<String, String, Json> {}

    /** Where the project's files are when they replace some of a module of the JDK. */
    private enum Patch implements Location {
        FILES;

        @Override
        public String getName() {
            return "the project";
        }

        @Override
        public boolean isOutputLocation() {
            return false;
        }
    }

    private static final List<MemoryFile> HOLE_CLASSES =
            List.of(own(Hole.class), own(Hole.Unknown.class), own(Hole.UnknownInterface.class));

    private final Platform platform;
    private final Needs needs;
    private final boolean headers;
    private final String patched;

    /** {@code patched} is the JDK's module that the task's file belongs to, or null. */
    Project(Platform platform, Needs needs, boolean headers, String patched) {
        super(platform.files);
        this.platform = platform;
        this.needs = needs;
        this.headers = headers;
        this.patched = patched;
    }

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

    @Override
    public Iterable<JavaFileObject> list(Location location, String name, Set<Kind> kinds, boolean recurse)
            throws IOException {
        if (!kinds.contains(Kind.CLASS)) {
            return List.of();
        }
        if (location != Patch.FILES && location != StandardLocation.CLASS_PATH) {
            return Collections.unmodifiableList(platform.classes(location, name));
        }
        if (name.equals(Hole.class.getPackageName())) {
            return Collections.unmodifiableList(HOLE_CLASSES);
        }
        var found = new ArrayList<JavaFileObject>();
        var taken = new HashSet<String>();
        for (String type : needs.apply("package", name).list("types", String.class)) {
            String binaryName = name.isEmpty() ? type : name + "." + type;
            taken.add(binaryName);
            found.add(headers ? header(binaryName) : stub(binaryName));
        }
        if (location == StandardLocation.CLASS_PATH) {
            platform.classes(location, name).stream()
                    .filter(each -> !taken.contains(each.binaryName))
                    .forEach(found::add);
        }
        return found;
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

    @Override
    public String inferBinaryName(Location location, JavaFileObject file) {
        return file instanceof MemoryFile own ? own.binaryName : super.inferBinaryName(location, file);
    }

    @Override
    public boolean isSameFile(FileObject one, FileObject other) {
        return one.equals(other);
    }

    @Override
    public boolean contains(Location location, FileObject file) {
        return true;
    }

    /** No plugin of the class path is ever loaded. */
    @Override
    public ClassLoader getClassLoader(Location location) {
        return ClassLoader.getPlatformClassLoader();
    }

    @Override
    public boolean hasLocation(Location location) {
        return location == StandardLocation.PATCH_MODULE_PATH
                ? patched != null
                : location == Patch.FILES || super.hasLocation(location);
    }

    @Override
    public Location getLocationForModule(Location location, String module) throws IOException {
        if (location == StandardLocation.PATCH_MODULE_PATH) {
            return module.equals(patched) ? Patch.FILES : null;
        }
        return super.getLocationForModule(location, module);
    }

    @Override
    public Location getLocationForModule(Location location, JavaFileObject file) {
        return location == StandardLocation.PATCH_MODULE_PATH && patched != null ? Patch.FILES : null;
    }

    @Override
    public String inferModuleName(Location location) throws IOException {
        return location == Patch.FILES ? patched : super.inferModuleName(location);
    }

    @Override
    public JavaFileObject getJavaFileForInput(Location location, String name, Kind kind) throws IOException {
        if (location == Patch.FILES || location == StandardLocation.CLASS_PATH || kind != Kind.CLASS) {
            return null; // only a module's descriptor is asked for in this way, and the project has
            // none
        }
        return platform.descriptor(location);
    }

    /** The platform outlives the task. */
    @Override
    public void close() {}
}
