package org.macrojava.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.MavenProject;
import org.apache.maven.toolchain.Toolchain;
import org.apache.maven.toolchain.ToolchainManager;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.aether.RepositorySystem;
import org.macrojava.launcher.Expansion;
import org.macrojava.launcher.Folders;
import org.macrojava.launcher.LaunchException;
import org.macrojava.launcher.Launcher;
import org.macrojava.launcher.Request;

/**
 * Expands the main sources into target/macrojava/main/java. A build does that by itself, before it compiles. The
 * parameters of this goal are the plugin's settings; each overrides the same key of macrojava.toml.
 */
@Mojo(name = "expand", requiresDependencyResolution = ResolutionScope.COMPILE, threadSafe = true)
public final class ExpandMojo extends AbstractMojo {
    /** The Python to run on, as a command or a path. By default one on PATH, else one from the repository. */
    @Parameter(property = "macrojava.python")
    private String python;

    /** The settings file. By default the macrojava.toml beside the POM, or else the nearest among its parents. */
    @Parameter
    private File config;

    /** Macros that are active in every file, such as std.Lombok:*. */
    @Parameter
    private List<String> requires;

    /** Values for macros. An empty one is true. */
    @Parameter
    private Map<String, String> defines;

    /** Either lines or pretty. */
    @Parameter(property = "macrojava.layout")
    private String layout;

    /** The number of worker processes. */
    @Parameter(property = "macrojava.jobs")
    private Integer jobs;

    /** With false, every file is expanded again. */
    @Parameter(property = "macrojava.cache")
    private Boolean cache;

    /** The time limit of one macro body, in seconds. */
    @Parameter(property = "macrojava.macroTimeout")
    private Double macroTimeout;

    /** The artifact ids of other plugins that are to see plain Java, as the compiler and Javadoc do. */
    @Parameter
    private List<String> plainJavaFor;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    private MavenSession session;

    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    private MavenProject project;

    private final RepositorySystem repositories;
    private final ToolchainManager toolchains;

    @Inject
    public ExpandMojo(RepositorySystem repositories, ToolchainManager toolchains) {
        this.repositories = repositories;
        this.toolchains = toolchains;
    }

    @Override
    public void execute() throws MojoExecutionException {
        expanded(Scope.MAIN);
    }

    boolean givesPlainJavaTo(String artifactId) {
        return artifactId.equals("maven-javadoc-plugin") || plainJavaFor != null && plainJavaFor.contains(artifactId);
    }

    /** The expansion that this run of Maven has compiled, else a new one; null if there are no sources. */
    Expansion expanded(Scope scope) throws MojoExecutionException {
        Expansion known = built(project, scope);
        return known != null ? known : expand(scope, scope.folder, scope.roots(project), null);
    }

    /** Null also if another version of this plugin built it. */
    private Expansion built(MavenProject module, Scope scope) {
        Object known = session.getRepositorySession().getData().get(folder(module, scope.folder));
        return known instanceof Expansion ? (Expansion) known : null;
    }

    /**
     * Null if there are no sources.
     *
     * @param name of the folder below target/macrojava
     * @param compiler the configuration of the compiler's execution; null for its usual one
     */
    Expansion expand(Scope scope, String name, List<String> roots, Xpp3Dom compiler) throws MojoExecutionException {
        Request request = new Request(project.getBasedir().toPath(), top(), folder(project, name));
        roots.stream().map(Paths::get).filter(Files::isDirectory).forEach(request.roots::add);
        configure(request, new CompilerSettings(session, scope, compiler));
        Dependencies.addTo(request, session, scope, !name.equals(Scope.MAIN.folder),
                module -> built(module, Scope.MAIN));
        try {
            Expansion expansion = request.roots.isEmpty() ? null
                    : Launcher.expand(request, new MavenHost(session, project, repositories, getLog()));
            publish(expansion == null ? new TreeMap<>() : expansion.macroFiles(), request, scope);
            session.getRepositorySession().getData().set(folder(project, name), expansion);
            return expansion;
        } catch (LaunchException failure) {
            throw new MojoExecutionException(failure.getMessage());
        } catch (IOException failure) {
            throw new MojoExecutionException("Cannot copy the macro files to " + scope.classes(project), failure);
        }
    }

    private void configure(Request request, CompilerSettings compiler) throws MojoExecutionException {
        request.python = python;
        request.config = config != null ? config.toPath() : Request.findConfig(request.directory, request.top);
        request.javaHome = javaHome();
        request.set("charset", compiler.charset());
        request.set("release", compiler.release());
        request.set("require", requires == null || requires.isEmpty() ? null : requires);
        request.set("layout", layout);
        request.set("jobs", jobs);
        request.set("cache", cache);
        request.set("macro-timeout", macroTimeout);
        if (defines != null) {
            Map<String, String> values = new TreeMap<>();
            defines.forEach((name, value) -> values.put(name, value == null ? "true" : value));
            request.set("define", values);
        }
    }

    /**
     * Puts macro files beside the classes, and so into the jar. A second copy tells the next build which files there
     * are ours to delete.
     */
    private void publish(Map<String, Path> files, Request request, Scope scope) throws IOException {
        Path published = request.folder.resolve("macros");
        List<String> before = new ArrayList<>(Folders.list(published).keySet());
        if (!files.isEmpty() || !before.isEmpty()) {
            Folders.update(files, Paths.get(scope.classes(project)), before);
            Folders.mirror(files, published);
        }
    }

    private static Path folder(MavenProject module, String name) {
        return Paths.get(module.getBuild().getDirectory(), "macrojava", name);
    }

    /** The folder of the outermost parent POM that lies around this one. */
    private Path top() {
        Path top = project.getBasedir().toPath();
        for (MavenProject at = project.getParent(); at != null && at.getFile() != null; at = at.getParent()) {
            Path folder = at.getBasedir().toPath().normalize();
            top = top.startsWith(folder) ? folder : top;
        }
        return top;
    }

    /** The JDK of the build's toolchain, else the one that runs Maven. */
    private Path javaHome() {
        Toolchain toolchain = toolchains.getToolchainFromBuildContext("jdk", session);
        String javac = toolchain == null ? null : toolchain.findTool("javac");
        return javac == null ? Paths.get(System.getProperty("java.home")) : Paths.get(javac).getParent().getParent();
    }
}
