package org.macrojava.maven;

import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.internal.MojoDescriptorCreator;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.InvalidPluginDescriptorException;
import org.apache.maven.plugin.MavenPluginManager;
import org.apache.maven.plugin.Mojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoNotFoundException;
import org.apache.maven.plugin.PluginConfigurationException;
import org.apache.maven.plugin.PluginDescriptorParsingException;
import org.apache.maven.plugin.PluginManagerException;
import org.apache.maven.plugin.PluginResolutionException;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.Parameter;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Has Maven configure the goal {@code expand} for a module, although no phase runs that goal. */
final class Expanders {
    static final String PLUGIN = "org.macrojava:macrojava-maven-plugin";

    private final MavenPluginManager plugins;
    private final BuildPluginManager realms;

    Expanders(MavenPluginManager plugins, BuildPluginManager realms) {
        this.plugins = plugins;
        this.realms = realms;
    }

    /** Null if the module does not use the plugin, or uses another version, which has its own listener. */
    ExpandMojo of(MavenSession session, MavenProject project) throws MojoExecutionException {
        Plugin plugin = project.getPlugin(PLUGIN);
        if (plugin == null) {
            return null;
        }
        MavenSession own = session.clone();
        own.setCurrentProject(project);
        try {
            MojoDescriptor goal = plugins.getMojoDescriptor(
                    plugin, "expand", project.getRemotePluginRepositories(), session.getRepositorySession());
            if (realms.getPluginRealm(own, goal.getPluginDescriptor()) != getClass().getClassLoader()) {
                return null;
            }
            MojoExecution execution = new MojoExecution(goal, configuration(plugin, goal));
            return (ExpandMojo) plugins.getConfiguredMojo(Mojo.class, own, execution);
        } catch (MojoNotFoundException | PluginResolutionException | PluginDescriptorParsingException
                | InvalidPluginDescriptorException | PluginManagerException | PluginConfigurationException failure) {
            throw new MojoExecutionException(failure.getMessage(), failure);
        }
    }

    /** What the POM says, over the parameters' properties and defaults. */
    private static Xpp3Dom configuration(Plugin plugin, MojoDescriptor goal) throws MojoExecutionException {
        Xpp3Dom defaults = MojoDescriptorCreator.convert(goal);
        if (plugin.getConfiguration() == null) {
            return defaults;
        }
        Xpp3Dom given = new Xpp3Dom((Xpp3Dom) plugin.getConfiguration());
        for (Xpp3Dom element : given.getChildren()) {
            if (!goal.getParameterMap().containsKey(element.getName())) {
                String[] known = goal.getParameters().stream()
                        .filter(Parameter::isEditable)
                        .map(Parameter::getName)
                        .toArray(String[]::new);
                throw new MojoExecutionException("macrojava-maven-plugin has no setting <" + element.getName()
                        + ">; its settings are " + String.join(", ", known));
            }
        }
        return Xpp3Dom.mergeXpp3Dom(given, defaults);
    }
}
