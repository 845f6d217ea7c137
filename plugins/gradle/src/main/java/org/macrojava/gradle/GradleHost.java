package org.macrojava.gradle;

import java.io.File;
import java.nio.file.Path;
import org.gradle.api.file.FileCollection;
import org.gradle.api.logging.LogLevel;
import org.gradle.api.logging.Logger;
import org.macrojava.launcher.Diagnostic;
import org.macrojava.launcher.Host;
import org.macrojava.launcher.LaunchException;
import org.macrojava.launcher.Python;

/** Gives the launcher the project's repositories and Gradle's log. */
final class GradleHost implements Host {
    private final File cache;
    private final FileCollection pythonJar;
    private final Logger logger;

    GradleHost(File cache, FileCollection pythonJar, Logger logger) {
        this.cache = cache;
        this.pythonJar = pythonJar;
        this.logger = logger;
    }

    @Override
    public Path cache() {
        return cache.toPath();
    }

    @Override
    public Path resolvePython(String classifier) throws LaunchException {
        if (pythonJar.isEmpty()) {
            throw new LaunchException("The project's repositories did not supply "
                    + String.join(":", Python.GROUP, Python.ARTIFACT, Python.VERSION, classifier)
                    + "; mavenCentral() has it.");
        }
        return pythonJar.getSingleFile().toPath();
    }

    @Override
    public void say(String line) {
        logger.lifecycle(line);
    }

    @Override
    public void report(Diagnostic diagnostic) {
        StringBuilder text = new StringBuilder(line(diagnostic, diagnostic.severity));
        diagnostic.notes.forEach(note -> text.append(System.lineSeparator()).append("  ").append(line(note, "note")));
        logger.log(diagnostic.isError() ? LogLevel.ERROR : LogLevel.WARN, text.toString());
    }

    private static String line(Diagnostic at, String label) {
        String place = at.path == null ? "" : at.path + (at.line == null ? "" : ":" + at.line + ":" + at.column) + ": ";
        return place + label + ": " + at.message;
    }
}
