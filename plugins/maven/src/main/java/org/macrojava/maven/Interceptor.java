package org.macrojava.maven;

import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.inject.Inject;
import javax.inject.Named;
import javax.inject.Singleton;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.execution.MojoExecutionListener;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.MavenPluginManager;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.project.MavenProject;
import org.macrojava.launcher.Expansion;

/**
 * Expands the sources just before a plugin that needs plain Java runs, and shows that plugin alone the result.
 *
 * <p>Maven finds this listener because of {@code <extensions>true</extensions>}. The project itself keeps the roots
 * that the user wrote, so IDEs, coverage reports and sources jars see those. And since nothing is bound to a phase,
 * {@code mvn javadoc:jar} works from clean, and other generators of sources always come first.
 */
@Named("macrojava")
@Singleton
public final class Interceptor implements MojoExecutionListener {
    private static final String COMPILER = "maven-compiler-plugin";

    private final Expanders expanders;
    /** By running goal: what puts the projects' own roots back. */
    private final Map<MojoExecution, List<Runnable>> undo = new ConcurrentHashMap<>();

    @Inject
    public Interceptor(MavenPluginManager plugins, BuildPluginManager realms) {
        expanders = new Expanders(plugins, realms);
    }

    @Override
    public void beforeMojoExecution(MojoExecutionEvent event) throws MojoExecutionException {
        MojoExecution execution = event.getExecution();
        if (!execution.getArtifactId().equals(COMPILER)) {
            showPlainJava(event);
        } else if (execution.getGoal().equals("compile")) {
            prepareCompiler(event, Scope.MAIN);
        } else if (execution.getGoal().equals("testCompile")) {
            prepareCompiler(event, Scope.TEST);
        }
    }

    private void prepareCompiler(MojoExecutionEvent event, Scope scope) throws MojoExecutionException {
        ExpandMojo expander = expanders.of(event.getSession(), event.getProject());
        if (expander == null) {
            return;
        }
        CompilerMojo compiler = new CompilerMojo(event.getMojo(), scope);
        if (compiler.isSkipped()) {
            return;
        }
        // An execution with roots of its own, as for a multi-release jar, gets a folder of its own.
        boolean ownRoots = !scope.roots(event.getProject()).containsAll(compiler.roots());
        String name = ownRoots ? scope.folder + "-" + event.getExecution().getExecutionId() : scope.folder;
        List<String> roots = new ArrayList<>(compiler.roots());
        roots.removeIf(root -> new File(root).equals(compiler.processorOutput()));
        Expansion expansion = expander.expand(scope, name, roots, event.getExecution().getConfiguration());
        if (expansion != null) {
            compiler.compile(expansion, Roots.replaced(compiler.roots(), expansion));
        }
    }

    private void showPlainJava(MojoExecutionEvent event) throws MojoExecutionException {
        MavenSession session = event.getSession();
        MojoExecution execution = event.getExecution();
        boolean aggregates = execution.getMojoDescriptor().isAggregator();
        String resolved = execution.getMojoDescriptor().getDependencyResolutionRequired();
        // Test sources can be expanded only with the tests' dependencies.
        boolean tests = execution.getGoal().startsWith("test") || "test".equals(resolved);
        for (MavenProject project : aggregates ? session.getProjects() : Collections.singleton(event.getProject())) {
            ExpandMojo expander = expanders.of(session, project);
            if (expander == null || !expander.givesPlainJavaTo(execution.getArtifactId())) {
                continue;
            }
            for (Scope scope : Scope.values()) {
                Expansion expansion = tests || scope == Scope.MAIN ? expander.expanded(scope) : null;
                if (expansion != null) {
                    List<Runnable> steps = undo.computeIfAbsent(execution, key -> new ArrayList<>());
                    // A goal that forks a phase also reads the roots of the fork's copy of the project.
                    steps.add(0, Roots.show(project, scope, expansion));
                    steps.add(0, Roots.show(project.getExecutionProject(), scope, expansion));
                }
            }
        }
    }

    @Override
    public void afterMojoExecutionSuccess(MojoExecutionEvent event) {
        List<Runnable> steps = undo.remove(event.getExecution());
        if (steps != null) {
            steps.forEach(Runnable::run);
        }
    }

    @Override
    public void afterExecutionFailure(MojoExecutionEvent event) {
        afterMojoExecutionSuccess(event);
    }
}
