package org.macrojava.maven;

import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** What a project tells javac, in the compiler plugin's configuration or in properties. */
final class CompilerSettings {
    private static final int OLDEST_RELEASE = 8;

    private final PluginParameterExpressionEvaluator evaluator;
    private final Scope scope;
    private final Xpp3Dom configuration;

    /** @param configuration of the compiler's execution that is about to run; null for the usual one */
    CompilerSettings(MavenSession session, Scope scope, Xpp3Dom configuration) {
        this.evaluator = new PluginParameterExpressionEvaluator(session, new MojoExecution(null));
        this.scope = scope;
        this.configuration = configuration != null ? configuration : usual(session, scope);
    }

    private static Xpp3Dom usual(MavenSession session, Scope scope) {
        Plugin compiler = session.getCurrentProject().getPlugin("org.apache.maven.plugins:maven-compiler-plugin");
        PluginExecution execution = compiler == null ? null : compiler.getExecutionsAsMap().get(scope.execution);
        return execution == null ? null : (Xpp3Dom) execution.getConfiguration();
    }

    /** Null if the project does not say. */
    String charset() throws MojoExecutionException {
        String charset = value("encoding", "encoding");
        return charset != null ? charset : evaluated("${project.build.sourceEncoding}");
    }

    /** Null if the project does not say. */
    Integer release() throws MojoExecutionException {
        String[] names = scope == Scope.MAIN ? new String[] {"release", "source"}
                : new String[] {"testRelease", "release", "testSource", "source"};
        for (String name : names) {
            String value = value(name, "maven.compiler." + name);
            if (value != null && value.matches("(1\\.)?\\d{1,3}")) {
                return Math.max(OLDEST_RELEASE, Integer.parseInt(value.replaceFirst("^1\\.", "")));
            }
        }
        return null;
    }

    private String value(String parameter, String property) throws MojoExecutionException {
        Xpp3Dom element = configuration == null ? null : configuration.getChild(parameter);
        return evaluated(element == null || element.getValue() == null ? "${" + property + "}" : element.getValue());
    }

    private String evaluated(String expression) throws MojoExecutionException {
        try {
            Object value = evaluator.evaluate(expression);
            return value == null || value.toString().trim().isEmpty() ? null : value.toString().trim();
        } catch (ExpressionEvaluationException failure) {
            throw new MojoExecutionException("Cannot evaluate " + expression, failure);
        }
    }
}
