package org.macrojava.maven;

import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.project.MavenProject;
import org.macrojava.launcher.Expansion;

/** Puts the folder of plain Java in the place of the roots that it was made from. */
final class Roots {
    private Roots() {}

    static List<String> replaced(List<String> roots, Expansion expansion) {
        List<String> others = new ArrayList<>(roots);
        if (others.removeIf(root -> expansion.request.roots.contains(Paths.get(root)))) {
            others.add(0, expansion.request.javaFolder().toString());
        }
        return others;
    }

    /** Does so in a project, until the result is run. */
    static Runnable show(MavenProject project, Scope scope, Expansion expansion) {
        List<String> before = new ArrayList<>(scope.roots(project));
        List<String> shown = replaced(before, expansion);
        set(project, scope, shown);
        return () -> {
            List<String> restored = new ArrayList<>(before);
            // The goal may have added a root meanwhile.
            scope.roots(project).stream().filter(root -> !shown.contains(root)).forEach(restored::add);
            set(project, scope, restored);
        };
    }

    private static void set(MavenProject project, Scope scope, List<String> roots) {
        String remover = scope == Scope.MAIN ? "removeCompileSourceRoot" : "removeTestCompileSourceRoot";
        for (String root : new ArrayList<>(scope.roots(project))) {
            try {
                MavenProject.class.getMethod(remover, String.class).invoke(project, root);
            } catch (ReflectiveOperationException olderMaven) { // it hands out its own list
                scope.roots(project).remove(root);
            }
        }
        roots.forEach(scope == Scope.MAIN ? project::addCompileSourceRoot : project::addTestCompileSourceRoot);
    }
}
