import java.io.File;
import java.util.Set;
import java.util.TreeSet;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.plugins.JavaPluginExtension;
import org.gradle.api.tasks.compile.JavaCompile;
import org.gradle.jvm.tasks.Jar;
import org.gradle.testfixtures.ProjectBuilder;
import org.macrojava.gradle.MacrojavaExtension;

/** Applies the plugin to the shop with Gradle 8's own classes, runs its tasks' actions, and prints what came of it. */
public final class OnGradle8 {
    private OnGradle8() {}

    public static void main(String[] arguments) {
        // Gradle's threads would keep the JVM alive.
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> {
            failure.printStackTrace();
            System.exit(1);
        });
        File folder = new File(arguments[0]);
        Project root = ProjectBuilder.builder().withProjectDir(folder)
                .withGradleUserHomeDir(new File(arguments[1])).build();
        Project macros = module(root, "macros");
        Project orders = module(root, "orders");
        orders.getExtensions().getByType(MacrojavaExtension.class).define("OWNER", "nobody");
        JavaCompile compile = (JavaCompile) orders.getTasks().getByName("compileJava");
        // These classes cannot resolve a dependency. This is what one on the library would resolve to.
        compile.setClasspath(macros.getConfigurations().getByName("apiElements").getOutgoing().getVariants()
                .getByName("classes").getArtifacts().getFiles());
        compile.getOptions().getRelease().set(11);
        for (Project project : new Project[] {macros, orders}) {
            Task task = project.getTasks().getByName("expandMacros");
            task.getActions().forEach(action -> action.execute(task));
        }
        System.out.println("settings " + orders.getTasks().getByName("expandMacros").getInputs().getProperties());
        System.out.println("compiles " + names(root, compile.getSource().getFiles()));
        System.out.println("after " +
                new TreeSet<>(compile.getSource().getBuildDependencies().getDependencies(compile)));
        Jar sources = (Jar) macros.getTasks().getByName("sourcesJar");
        System.out.println("sources " + names(root, sources.getSource().getFiles()));
        System.exit(0);
    }

    private static Project module(Project root, String name) {
        Project project = ProjectBuilder.builder().withParent(root).withName(name)
                .withProjectDir(root.file(name)).build();
        project.getPluginManager().apply("java-library");
        project.getPluginManager().apply("org.macrojava");
        project.getExtensions().getByType(JavaPluginExtension.class).withSourcesJar();
        return project;
    }

    private static Set<String> names(Project root, Set<File> files) {
        Set<String> names = new TreeSet<>();
        files.forEach(file -> names.add(root.relativePath(file)));
        return names;
    }
}
