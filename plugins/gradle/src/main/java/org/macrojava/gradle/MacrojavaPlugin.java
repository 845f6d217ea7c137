package org.macrojava.gradle;

import java.io.File;
import java.util.concurrent.Callable;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.FileCollection;
import org.gradle.api.plugins.JavaPlugin;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.bundling.Jar;
import org.gradle.api.tasks.compile.JavaCompile;
import org.gradle.api.tasks.javadoc.Javadoc;
import org.macrojava.launcher.Python;

/**
 * Gives each source set a task that expands it, and has javac and Javadoc read that task's output. The source sets keep
 * the folders that the user wrote, so IDEs and sources jars see those.
 *
 * <p>It keeps to what Gradle 4.4 and Gradle 9 both have, and so does without task registration and lazy properties.
 */
public class MacrojavaPlugin implements Plugin<Project> {
    @Override
    public void apply(Project project) {
        project.getPluginManager().apply(JavaPlugin.class);
        MacrojavaExtension extension = project.getExtensions().create("macrojava", MacrojavaExtension.class, project);
        FileCollection python = downloadablePython(project);
        SourceSetContainer sets = (SourceSetContainer) project.property("sourceSets");
        sets.all(set -> {
            ExpandMacros task = project.getTasks().create(set.getTaskName("expand", "macros"), ExpandMacros.class);
            task.setDescription("Expands the macros in the " + set.getName() + " sources.");
            JavaCompile compile = (JavaCompile) project.getTasks().getByName(set.getCompileJavaTaskName());
            task.connect(new SourceSetInputs(project, set, sets, compile, extension), python);
            useOutput(project, set, task, compile);
        });
    }

    private static void useOutput(Project project, SourceSet set, ExpandMacros task, JavaCompile compile) {
        FileCollection java = outputOf(project, task, task::getJavaFolder).getAsFileTree()
                .matching(files -> files.include("**/*.java"))
                .matching(files -> files.exclude(set.getJava().getExcludes()).include(set.getJava().getIncludes()));
        compile.setSource(java);
        // Beside the classes, since another project compiles against those and not against the resources.
        ((ConfigurableFileCollection) set.getOutput().getClassesDirs())
                .from(outputOf(project, task, task::getMacroFolder));
        project.getTasks().getByName(set.getClassesTaskName()).dependsOn(task);
        if (set.getName().equals(SourceSet.MAIN_SOURCE_SET_NAME)) {
            ((Javadoc) project.getTasks().getByName(JavaPlugin.JAVADOC_TASK_NAME)).setSource(java);
            project.getTasks().withType(Jar.class).matching(jar -> jar.getName().equals("sourcesJar")).all(jar ->
                    jar.from(set.getJava().getSourceDirectories(), files ->
                            files.include("**/*.javam", "**/*.py", "**/package.html", "**/doc-files/**")
                                    .exclude("**/*.java")));
        }
    }

    private static FileCollection outputOf(Project project, ExpandMacros task, Callable<File> folder) {
        return project.files(folder).builtBy(task);
    }

    /** Resolved only when its files are asked for, and empty if that fails. */
    private static FileCollection downloadablePython(Project project) {
        if (Python.platform() == null) {
            return project.files();
        }
        String artifact = String.join(":", Python.GROUP, Python.ARTIFACT, Python.VERSION, Python.platform());
        Configuration python =
                project.getConfigurations().detachedConfiguration(project.getDependencies().create(artifact));
        python.setTransitive(false);
        return python.getIncoming().artifactView(view -> view.setLenient(true)).getFiles();
    }
}
