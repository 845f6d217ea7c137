package org.macrojava.maven;

import java.nio.file.Paths;
import java.util.function.Function;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.artifact.resolver.filter.ArtifactFilter;
import org.apache.maven.artifact.resolver.filter.ScopeArtifactFilter;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.macrojava.launcher.Expansion;
import org.macrojava.launcher.Request;

/** Gives a request the class path that javac will have, and the sources of the modules on it. */
final class Dependencies {
    private Dependencies() {}

    /**
     * @param seesMain whether the sources are compiled against the module's main classes
     * @param built gives the expansion of a module's main sources in this run of Maven, or null
     */
    static void addTo(Request request, MavenSession session, Scope scope, boolean seesMain,
            Function<MavenProject, Expansion> built) {
        MavenProject project = session.getCurrentProject();
        if (seesMain) {
            request.classPath.add(Paths.get(Scope.MAIN.classes(project)));
        }
        ArtifactFilter inScope = new ScopeArtifactFilter(scope == Scope.MAIN ? "compile" : "test");
        Artifact[] artifacts = project.getArtifacts().stream()
                .filter(each -> inScope.include(each) && each.getArtifactHandler().isAddedToClasspath())
                .filter(each -> each.getFile() != null)
                .toArray(Artifact[]::new);
        for (Artifact artifact : artifacts) {
            request.classPath.add(artifact.getFile().toPath());
        }
        if (seesMain) {
            Expansion main = built.apply(project);
            if (main == null) { // then its macros are not beside its classes yet
                request.librarySources.add(Paths.get(project.getBuild().getSourceDirectory()));
            } else {
                request.librarySources.addAll(main.request.roots);
            }
        }
        // Macros ask about a library's types by expanding its sources. Where that would not give what the module's own
        // build gave, only its jar is used.
        for (Artifact artifact : artifacts) {
            session.getProjects().stream()
                    .filter(module -> makes(module, artifact))
                    .map(built)
                    .filter(sibling -> sibling != null && request.expandsAlike(sibling.request))
                    .forEach(sibling -> request.librarySources.addAll(sibling.request.roots));
        }
    }

    private static boolean makes(MavenProject module, Artifact artifact) {
        return module.getGroupId().equals(artifact.getGroupId())
                && module.getArtifactId().equals(artifact.getArtifactId())
                && module.getVersion().equals(artifact.getBaseVersion())
                && !artifact.hasClassifier();
    }
}
