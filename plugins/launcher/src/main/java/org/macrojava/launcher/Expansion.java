package org.macrojava.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;

/** A build that succeeded, and which of its files go where. */
public final class Expansion {
    public final Request request;
    public final Result result;
    private final Path bundle;
    private final SortedMap<String, Path> written = new TreeMap<>();

    Expansion(Request request, Result result, Path bundle) throws IOException {
        this.request = request;
        this.result = result;
        this.bundle = bundle;
        for (Path root : request.roots) {
            Folders.list(root).forEach(written::putIfAbsent);
        }
    }

    /** The plain Java, and what else lies among the sources, such as package.html and doc-files. */
    Map<String, Path> javaFiles() throws IOException {
        Map<String, Path> files = new TreeMap<>(written);
        files.keySet().removeIf(name -> name.endsWith(".java") || isMacroFile(name));
        Set<String> compiled = compiledAlready();
        for (Result.Output output : result.outputs) {
            if (!compiled.contains(output.name)) {
                files.put(output.name, request.workFolder().resolve(output.name));
            }
        }
        return files;
    }

    /** What the users of these macros need in the jar, as it was written. */
    public Map<String, Path> macroFiles() {
        Set<String> required = new HashSet<>(result.required);
        Map<String, Path> files = new TreeMap<>(written);
        files.keySet().removeIf(name -> !isMacroFile(name) && !required.contains(name));
        return files;
    }

    /** The files that were read or looked for, apart from macrojava's own. */
    public List<Path> read() {
        return result.read.stream()
                .map(path -> request.directory.resolve(path).normalize())
                .filter(path -> !Folders.real(path).startsWith(Folders.real(bundle)))
                .collect(Collectors.toList());
    }

    private static boolean isMacroFile(String name) {
        return name.endsWith(".javam") || name.endsWith(".py");
    }

    /** The libraries' sources whose classes are on the class path. A second copy of a class would hide the first. */
    private Set<String> compiledAlready() throws IOException {
        List<String> names = result.outputs.stream()
                .filter(output -> output.library)
                .map(output -> output.name)
                .collect(Collectors.toList());
        Set<String> compiled = new HashSet<>();
        for (Path entry : request.classPath) {
            if (compiled.size() == names.size()) {
                break;
            }
            if (Files.isDirectory(entry)) {
                names.stream().filter(name -> Files.exists(entry.resolve(classOf(name)))).forEach(compiled::add);
            } else if (Request.canHoldMacros(entry)) {
                try (ZipFile jar = new ZipFile(entry.toFile())) {
                    names.stream().filter(name -> jar.getEntry(classOf(name)) != null).forEach(compiled::add);
                }
            }
        }
        return compiled;
    }

    private static String classOf(String source) {
        return source.substring(0, source.length() - ".java".length()) + ".class";
    }
}
