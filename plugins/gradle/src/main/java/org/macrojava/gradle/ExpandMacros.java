package org.macrojava.gradle;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gradle.api.DefaultTask;
import org.gradle.api.GradleException;
import org.gradle.api.file.FileCollection;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.LocalState;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.TaskAction;
import org.macrojava.launcher.Expansion;
import org.macrojava.launcher.Folders;
import org.macrojava.launcher.LaunchException;
import org.macrojava.launcher.Launcher;
import org.macrojava.launcher.Request;

/**
 * Expands one source set. No input and no output holds an absolute path, so a result from another folder or machine
 * can be taken from the build cache. macrojava's own cache does hold such paths, and is kept apart as local state.
 */
@CacheableTask
public class ExpandMacros extends DefaultTask {
    private SourceSetInputs inputs;
    private FileCollection pythonJar;

    void connect(SourceSetInputs inputs, FileCollection pythonJar) {
        this.inputs = inputs;
        this.pythonJar = pythonJar;
    }

    @InputFiles
    @PathSensitive(PathSensitivity.RELATIVE)
    public FileCollection getSources() {
        return inputs.roots.getAsFileTree();
    }

    /** A macro can see the path of its file below the project. */
    @Input
    public List<String> getRootNames() {
        return inputs.roots.getFiles().stream().map(this::relative).collect(Collectors.toList());
    }

    @InputFiles
    @PathSensitive(PathSensitivity.RELATIVE)
    public FileCollection getLibrarySources() {
        return inputs.librarySources.getAsFileTree();
    }

    /** Not a compile class path, of which Gradle would compare only the classes' signatures, and no macro file. */
    @Classpath
    public FileCollection getClasspath() {
        return inputs.classPath;
    }

    /** As a tree, which leaves out missing files: their number depends on how deep the project lies. */
    @InputFiles
    @PathSensitive(PathSensitivity.RELATIVE)
    public FileCollection getOtherReads() {
        return inputs.otherReads.getAsFileTree();
    }

    /** Gradle knows a single file by its name alone, but a lombok.config means something else in each folder. */
    @Input
    public List<String> getOtherReadNames() {
        return inputs.otherReads.getFiles().stream().filter(File::exists).map(this::relative)
                .collect(Collectors.toList());
    }

    @Input
    public Map<String, Object> getSettings() {
        return inputs.settings.get();
    }

    /** Macros may ask about the JDK's types. */
    @Input
    public String getJavaVersion() throws IOException {
        Path release = inputs.javaHome.get().toPath().resolve("release");
        if (!Files.exists(release)) {
            return System.getProperty("java.specification.version");
        }
        return Files.readAllLines(release).stream()
                .filter(line -> line.startsWith("JAVA_VERSION="))
                .map(line -> line.replaceFirst("\\D*(\\d+).*", "$1"))
                .collect(Collectors.joining());
    }

    /** The plain Java. */
    @OutputDirectory
    public File getJavaFolder() {
        return new File(inputs.folder.get(), "java");
    }

    /** The macro files and their helpers, for the jar. */
    @OutputDirectory
    public File getMacroFolder() {
        return new File(inputs.folder.get(), "macros");
    }

    @LocalState
    public File getWorkFolder() {
        return new File(inputs.folder.get(), "work");
    }

    @TaskAction
    public void expand() throws IOException {
        Request request = new Request(inputs.directory.toPath(), inputs.top.toPath(), inputs.folder.get().toPath());
        paths(inputs.roots).filter(Files::isDirectory).forEach(request.roots::add);
        if (request.roots.isEmpty()) {
            Folders.mirror(Collections.emptyMap(), getJavaFolder().toPath());
            Folders.mirror(Collections.emptyMap(), getMacroFolder().toPath());
            return;
        }
        paths(inputs.librarySources).forEach(request.librarySources::add);
        paths(inputs.classPath).forEach(request.classPath::add);
        request.config = Request.findConfig(request.directory, request.top);
        request.javaHome = inputs.javaHome.get().toPath();
        request.python = inputs.python.get();
        getSettings().forEach(request::set);
        try {
            Expansion expansion = Launcher.expand(request, new GradleHost(inputs.cache, pythonJar, getLogger()));
            refuseUndeclared(expansion.read());
            Folders.mirror(expansion.macroFiles(), getMacroFolder().toPath());
        } catch (LaunchException failure) {
            throw new GradleException(failure.getMessage());
        }
    }

    /** Gradle would not notice a change to such a file, and would hand the old result to the whole team. */
    private void refuseUndeclared(List<Path> read) {
        List<Path> declared = Stream.of(inputs.roots, inputs.librarySources, inputs.classPath, inputs.otherReads)
                .flatMap(ExpandMacros::paths)
                .flatMap(path -> Stream.of(path.normalize(), Folders.real(path)))
                .collect(Collectors.toList());
        String undeclared = read.stream()
                .filter(path -> !isBesideLibrary(path))
                .filter(path -> declared.stream().noneMatch(path::startsWith))
                .filter(path -> declared.stream().noneMatch(Folders.real(path)::startsWith))
                .map(path -> "\"" + relative(path.toFile()) + "\"")
                .collect(Collectors.joining(", "));
        if (!undeclared.isEmpty()) {
            throw new GradleException("Macros read files that Gradle does not know to be inputs. Declare them, or their"
                    + " folder:\nmacrojava { reads(" + undeclared + ") }");
        }
    }

    /**
     * Macros also look around the Java sources that a library lends: in its jar, where they find nothing, and for a
     * lombok.config above it. Those above the project's own sources are declared inputs.
     */
    private static boolean isBesideLibrary(Path path) {
        return path.endsWith("lombok.config") || path.toString().contains(".jar!" + File.separator);
    }

    private String relative(File file) {
        Path directory = inputs.directory.toPath();
        return directory.getRoot().equals(file.toPath().getRoot()) ? Folders.nameOf(file.toPath(), directory)
                : file.getPath().replace(File.separatorChar, '/');
    }

    private static Stream<Path> paths(FileCollection files) {
        return files.getFiles().stream().map(File::toPath);
    }
}
