package org.macrojava.maven;

import java.util.List;
import org.apache.maven.project.MavenProject;

/** A module's main sources, or its tests. */
enum Scope {
    MAIN("main", "default-compile"),
    TEST("test", "default-testCompile");

    /** Below target/macrojava. */
    final String folder;
    /** The id of the compiler plugin's usual execution for these sources. */
    final String execution;

    Scope(String folder, String execution) {
        this.folder = folder;
        this.execution = execution;
    }

    List<String> roots(MavenProject project) {
        return this == MAIN ? project.getCompileSourceRoots() : project.getTestCompileSourceRoots();
    }

    String classes(MavenProject project) {
        return this == MAIN ? project.getBuild().getOutputDirectory() : project.getBuild().getTestOutputDirectory();
    }
}
