package org.macrojava.maven;

import java.io.File;
import java.lang.reflect.Field;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.maven.plugin.Mojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.macrojava.launcher.Expansion;

/**
 * A goal of maven-compiler-plugin that is about to run. Its classes are in another class loader, so its parameters are
 * reached by their names, as Maven itself reaches them.
 */
final class CompilerMojo {
    private final Mojo mojo;
    private final Scope scope;
    private final List<String> roots;
    private final File processorOutput;

    CompilerMojo(Mojo mojo, Scope scope) throws MojoExecutionException {
        this.mojo = mojo;
        this.scope = scope;
        roots = ((List<?>) get("compileSourceRoots")).stream().map(String::valueOf).collect(Collectors.toList());
        processorOutput =
                (File) get(scope == Scope.MAIN ? "generatedSourcesDirectory" : "generatedTestSourcesDirectory");
    }

    boolean isSkipped() throws MojoExecutionException {
        return (Boolean) get(scope == Scope.MAIN ? "skipMain" : "skip");
    }

    List<String> roots() {
        return roots;
    }

    /** Where annotation processors write. That is javac's own output, and is not expanded. */
    File processorOutput() {
        return processorOutput;
    }

    /** Has it compile these roots, and name the user's files in its messages. */
    void compile(Expansion expansion, List<String> plainRoots) throws MojoExecutionException {
        try {
            field("compileSourceRoots").set(mojo, plainRoots);
            Field compilers = field("compilerManager");
            compilers.set(mojo, new JavacMessages(expansion).relocating(compilers.getType(), compilers.get(mojo)));
        } catch (ReflectiveOperationException failure) {
            throw unsupported(failure);
        }
    }

    private Object get(String name) throws MojoExecutionException {
        try {
            return field(name).get(mojo);
        } catch (ReflectiveOperationException failure) {
            throw unsupported(failure);
        }
    }

    private Field field(String name) throws NoSuchFieldException {
        for (Class<?> type = mojo.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getName().equals(name)) {
                    field.setAccessible(true);
                    return field;
                }
            }
        }
        throw new NoSuchFieldException(name);
    }

    private static MojoExecutionException unsupported(Exception cause) {
        return new MojoExecutionException("macrojava needs a 3.x version of maven-compiler-plugin, from 3.1 on", cause);
    }
}
