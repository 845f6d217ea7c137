package org.macrojava.maven;

import java.nio.file.Path;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.macrojava.launcher.Diagnostic;
import org.macrojava.launcher.Host;
import org.macrojava.launcher.LaunchException;
import org.macrojava.launcher.Python;

/** Gives the launcher Maven's repositories and Maven's log. */
final class MavenHost implements Host {
    private final MavenSession session;
    private final MavenProject project;
    private final RepositorySystem repositories;
    private final Log log;

    MavenHost(MavenSession session, MavenProject project, RepositorySystem repositories, Log log) {
        this.session = session;
        this.project = project;
        this.repositories = repositories;
        this.log = log;
    }

    @Override
    public Path cache() {
        Path repository = session.getRepositorySession().getLocalRepository().getBasedir().toPath();
        return repository.toAbsolutePath().resolve(".cache").resolve("macrojava");
    }

    @Override
    public Path resolvePython(String classifier) throws LaunchException {
        DefaultArtifact artifact =
                new DefaultArtifact(Python.GROUP, Python.ARTIFACT, classifier, "jar", Python.VERSION);
        ArtifactRequest request = new ArtifactRequest(artifact, project.getRemotePluginRepositories(), null);
        try {
            return repositories.resolveArtifact(session.getRepositorySession(), request)
                    .getArtifact().getFile().toPath();
        } catch (ArtifactResolutionException failure) {
            throw new LaunchException(failure.getMessage(), failure);
        }
    }

    @Override
    public void say(String line) {
        log.info("macrojava: " + line);
    }

    @Override
    public void report(Diagnostic diagnostic) {
        StringBuilder text = new StringBuilder(place(diagnostic) + diagnostic.message);
        diagnostic.notes.forEach(note -> text.append(System.lineSeparator()).append(note(note)));
        if (diagnostic.isError()) {
            log.error(text);
        } else {
            log.warn(text);
        }
    }

    /** Indented, as javac's own details are. */
    static String note(Diagnostic note) {
        return "  " + place(note) + "note: " + note.message;
    }

    /** As the compiler plugin writes it, which is what IDEs and CI servers look for. */
    private static String place(Diagnostic at) {
        if (at.path == null) {
            return "";
        }
        return at.line == null ? at.path + ": " : at.path + ":[" + at.line + "," + at.column + "] ";
    }
}
