package org.macrojava.gradle;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.gradle.api.Project;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.compile.JavaCompile;
import org.gradle.util.GradleVersion;
import org.macrojava.launcher.Request;

/**
 * What a task needs to know of its project. Each value is worked out when it is first needed, so a build script may
 * change it after applying the plugin. None leads back to the project, which a task may not touch while it runs.
 */
final class SourceSetInputs {
    private static final int OLDEST_RELEASE = 8;

    final File directory;
    final File top;
    final File cache;
    final Provider<File> folder;
    final FileCollection roots;
    final FileCollection classPath;
    /** The main sources, for the tests: an error then names a macro where it is written. */
    final FileCollection librarySources;
    final FileCollection otherReads;
    final Provider<Map<String, Object>> settings;
    final Provider<String> python;
    final Provider<File> javaHome;

    SourceSetInputs(Project project, SourceSet set, SourceSetContainer sets, JavaCompile compile,
            MacrojavaExtension extension) {
        directory = project.getProjectDir();
        top = project.getRootDir();
        cache = new File(project.getGradle().getGradleUserHomeDir(), "caches/macrojava");
        folder = project.provider(() ->
                new File(project.getLayout().getBuildDirectory().get().getAsFile(), "macrojava/" + set.getName()));
        roots = set.getJava().getSourceDirectories();
        classPath = project.files((Callable<FileCollection>) compile::getClasspath);
        librarySources = set.getName().equals(SourceSet.TEST_SOURCE_SET_NAME)
                ? sets.getByName(SourceSet.MAIN_SOURCE_SET_NAME).getJava().getSourceDirectories()
                : project.files();
        otherReads = project.files(extension.declaredReads(), (Callable<List<File>>) () -> configFiles(set));
        settings = project.provider(() -> settings(compile, extension));
        python = project.provider(() -> extension.getPython() == null ? "" : extension.getPython());
        javaHome = project.provider(() -> javaHome(compile));
    }

    /** Each place where a macrojava.toml or a lombok.config would count, whether there is one or not. */
    private List<File> configFiles(SourceSet set) {
        List<File> files = new ArrayList<>();
        for (Path at = directory.toPath(); at != null && at.startsWith(top.toPath()); at = at.getParent()) {
            files.add(at.resolve(Request.CONFIG_NAME).toFile());
        }
        for (File root : set.getJava().getSrcDirs()) {
            for (File at = root.getParentFile(); at != null; at = at.getParentFile()) {
                files.add(new File(at, "lombok.config"));
            }
        }
        return files;
    }

    private static Map<String, Object> settings(JavaCompile compile, MacrojavaExtension extension) {
        Map<String, Object> settings = extension.settings();
        if (compile.getOptions().getEncoding() != null) {
            settings.put("charset", compile.getOptions().getEncoding());
        }
        Integer release = since("6.6") ? compile.getOptions().getRelease().getOrNull() : null;
        if (release == null) {
            release = Integer.valueOf(compile.getSourceCompatibility().replaceFirst("^1\\.", ""));
        }
        settings.put("release", Math.max(OLDEST_RELEASE, release));
        return settings;
    }

    /** The JDK of the build's toolchain, else the one that runs Gradle. */
    private static File javaHome(JavaCompile compile) {
        if (since("6.7") && compile.getJavaCompiler().isPresent()) {
            return compile.getJavaCompiler().get().getMetadata().getInstallationPath().getAsFile();
        }
        return new File(System.getProperty("java.home"));
    }

    private static boolean since(String version) {
        return GradleVersion.current().compareTo(GradleVersion.version(version)) >= 0;
    }
}
