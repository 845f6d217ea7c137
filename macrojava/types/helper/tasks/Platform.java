package $macrojava;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleFinder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager.Location;
import javax.tools.JavaFileObject;
import javax.tools.JavaFileObject.Kind;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** The JDK and the class path. Every task reads the same classes again, so they are kept in memory. */
final class Platform {
    /** The settings, or the JDK, allow no answer. The message is for the user. */
    static final class Unusable extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unusable(String message) {
            super(message);
        }
    }

    private record Folder(Location location, String name) {}

    static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
    private static final Map<String, String> SYSTEM_PACKAGES = systemPackages();

    /** Those whose API a class outside any module sees. This class is one, so they are among its JVM's. */
    static final List<String> VISIBLE_MODULES = ModuleLayer.boot().modules().stream()
            .filter(each -> each.getDescriptor().exports().stream().anyMatch(export -> !export.isQualified()))
            .map(Module::getName)
            .sorted()
            .toList();

    final StandardJavaFileManager files = JAVAC.getStandardFileManager(ignored -> {}, null, null);

    /** The options that choose the language. */
    final List<String> options;

    final boolean hasModules;

    private final Map<Folder, List<MemoryFile>> listings = new HashMap<>();
    private final Map<Location, MemoryFile> descriptors = new HashMap<>();

    /** Null for the JDK's own API. */
    private final Release release;

    Platform(Json settings) throws IOException {
        List<File> classes =
                settings.list("classes", String.class).stream().map(File::new).toList();
        files.setLocation(StandardLocation.CLASS_PATH, classes);
        int own = Runtime.version().feature();
        int number = settings.has("release") ? settings.number("release") : own;
        hasModules = number > 8;
        release = number == own ? null : new Release(number);
        options = number == own ? List.of() : List.of("-source", String.valueOf(number));
        files.handleOption(
                "--multi-release", List.of(String.valueOf(Math.max(number, 8))).iterator());
    }

    /** The JDK's module that has a package, or null. */
    static String moduleOf(String packageName) {
        return SYSTEM_PACKAGES.get(packageName);
    }

    private static Map<String, String> systemPackages() {
        var found = new HashMap<String, String>();
        for (var module : ModuleFinder.ofSystem().findAll()) {
            module.descriptor()
                    .packages()
                    .forEach(name -> found.put(name, module.descriptor().name()));
        }
        return found;
    }

    List<MemoryFile> classes(Location location, String packageName) throws IOException {
        var folder = new Folder(location, packageName);
        if (!listings.containsKey(folder)) {
            listings.put(folder, listed(location, packageName));
        }
        return listings.get(folder);
    }

    private List<MemoryFile> listed(Location location, String packageName) throws IOException {
        if (release != null && location != StandardLocation.CLASS_PATH) {
            return release.classes(hasModules ? files.inferModuleName(location) : null, packageName);
        }
        var found = new ArrayList<MemoryFile>();
        for (JavaFileObject file : files.list(location, packageName, Set.of(Kind.CLASS), false)) {
            found.add(kept(files.inferBinaryName(location, file), file));
        }
        return found;
    }

    MemoryFile descriptor(Location module) throws IOException {
        if (!descriptors.containsKey(module)) {
            JavaFileObject file = files.getJavaFileForInput(module, "module-info", Kind.CLASS);
            descriptors.put(module, file == null ? null : kept("module-info", file));
        }
        return descriptors.get(module);
    }

    private static MemoryFile kept(String binaryName, JavaFileObject file) {
        return new MemoryFile(binaryName, Kind.CLASS, () -> {
            try (InputStream in = file.openInputStream()) {
                return in.readAllBytes();
            }
        });
    }

    void close() throws IOException {
        files.close();
    }
}
