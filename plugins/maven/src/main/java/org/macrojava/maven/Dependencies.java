package org.macrojava.maven;

import java.nio.file.Paths;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.artifact.resolver.filter.ArtifactFilter;
import org.apache.maven.artifact.resolver.filter.ScopeArtifactFilter;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.macrojava.launcher.Request;

/** Gives a request the class path that javac will have, and the sources of the modules on it. */
final class Dependencies {
    private Dependencies() {}

    /** @param seesMain whether the sources are compiled against the module's main classes */
    static void addTo(Request request, MavenSession session, Scope scope, boolean seesMain) {
        MavenProject project = session.getCurrentProject();
        if (seesMain) {
            request.librarySources.add(Paths.get(project.getBuild().getSourceDirectory()));
            request.classPath.add(Paths.get(Scope.MAIN.classes(project)));
        }
        ArtifactFilter inScope = new ScopeArtifactFilter(scope == Scope.MAIN ? "compile" : "test");
        for (Artifact artifact : project.getArtifacts()) {
            if (inScope.include(artifact) && artifact.getArtifactHandler().isAddedToClasspath()
                    && artifact.getFile() != null) {
                request.classPath.add(artifact.getFile().toPath());
                session.getProjects().stream()
                        .filter(sibling -> makes(sibling, artifact) && sibling.getPlugin(Expanders.PLUGIN) != null)
                        .forEach(sibling -> request.librarySources.add(Paths.get(sibling.getBuild().getSourceDirectory())));
            }
        }
    }

    private static boolean makes(MavenProject module, Artifact artifact) {
        return module.getGroupId().equals(artifact.getGroupId())
                && module.getArtifactId().equals(artifact.getArtifactId())
                && module.getVersion().equals(artifact.getBaseVersion())
                && !artifact.hasClassifier();
    }
}
