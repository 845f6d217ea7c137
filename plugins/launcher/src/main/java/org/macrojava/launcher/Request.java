package org.macrojava.launcher;

import com.google.gson.GsonBuilder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** One set of sources to expand, such as a module's main sources. All paths are absolute. */
public final class Request {
    private static final int VERSION = 1;
    public static final String CONFIG_NAME = "macrojava.toml";

    public final Path directory;
    public final Path top;
    public final Path folder;

    public final List<Path> roots = new ArrayList<>();
    /** Searched for macros, and asked about types. */
    public final List<Path> classPath = new ArrayList<>();
    /** Searched for macros before the class path, so that errors name a macro where it is written. */
    public final List<Path> librarySources = new ArrayList<>();
    /** The macrojava.toml, or null. */
    public Path config;
    /** The JDK that answers questions about types. */
    public Path javaHome;
    /** A command or a path, or null to look for one. */
    public String python;

    private final Map<String, Object> settings = new TreeMap<>();

    /**
     * @param directory the module's own folder, in which macrojava runs
     * @param top the folder of the whole project, inside which paths are written as relative ones
     * @param folder where all files of this expansion go
     */
    public Request(Path directory, Path top, Path folder) {
        this.directory = directory.normalize();
        this.top = top.normalize();
        this.folder = folder.normalize();
    }

    /** Overrides a key of macrojava.toml, unless the value is null. */
    public void set(String key, Object value) {
        if (value != null) {
            settings.put(key, value);
        }
    }

    /** The macrojava.toml of the folder, or the nearest above it as far as {@code top}; null if there is none. */
    public static Path findConfig(Path directory, Path top) {
        for (Path at = directory; at != null; at = at.getParent()) {
            if (Files.isRegularFile(at.resolve(CONFIG_NAME))) {
                return at.resolve(CONFIG_NAME);
            }
            if (at.equals(top) || !at.startsWith(top)) {
                break;
            }
        }
        return null;
    }

    /** Whether the other's sources would come out the same if they were expanded as part of this request. */
    public boolean expandsAlike(Request other) {
        return Objects.equals(config, other.config) && settings.equals(other.settings)
                && classPath.containsAll(other.classPath);
    }

    /** macrojava's own output folder, with its cache and source maps. */
    public Path workFolder() {
        return folder.resolve("work");
    }

    /** What javac and Javadoc read in place of the roots. */
    public Path javaFolder() {
        return folder.resolve("java");
    }

    /** The content of the file for {@code --project}. */
    String toJson() {
        List<Path> libraries = new ArrayList<>(librarySources);
        classPath.stream().filter(Request::canHoldMacros).forEach(libraries::add);
        Map<String, Object> all = new TreeMap<>(settings);
        all.put("source", spelt(roots));
        all.put("output", spelt(workFolder()));
        all.put("library", spelt(libraries));
        all.put("class-path", spelt(classPath));
        Map<String, Object> content = new LinkedHashMap<>();
        content.put("version", VERSION);
        content.put("config", config == null ? null : spelt(config));
        content.put("settings", all);
        return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(content) + "\n";
    }

    /** A class path may also name a POM, a native library, or a folder that nothing was compiled into. */
    static boolean canHoldMacros(Path entry) {
        return Files.isDirectory(entry)
                || Files.isRegularFile(entry) && entry.toString().matches("(?is).*\\.(jar|zip)");
    }

    private List<String> spelt(List<Path> paths) {
        return paths.stream().filter(Files::exists).map(this::spelt).distinct().collect(Collectors.toList());
    }

    /** Relative where possible, so that neither the output nor the cache depends on where the project lies. */
    private String spelt(Path path) {
        Path normal = path.normalize();
        boolean inside = normal.startsWith(directory) || normal.startsWith(top) && directory.startsWith(top);
        // The system follows a link before it goes up, so `..` may not lead where it seems to.
        if (!inside || !normal.startsWith(directory) && Files.isSymbolicLink(directory)) {
            return normal.toString();
        }
        return normal.equals(directory) ? "." : directory.relativize(normal).toString();
    }
}
