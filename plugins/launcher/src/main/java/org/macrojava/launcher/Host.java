package org.macrojava.launcher;

import java.nio.file.Path;

/** What the launcher needs of a build tool. */
public interface Host {
    /** A folder that outlives the build, and that all of the user's projects may share. */
    Path cache();

    /** The jar of {@link Python#GROUP}:{@link Python#ARTIFACT}:{@link Python#VERSION} for a platform. */
    Path resolvePython(String classifier) throws LaunchException;

    /** Shows a line that is no diagnostic: a summary, or what a macro printed. */
    void say(String line);

    /** Shows an error or a warning. Its paths are absolute. */
    void report(Diagnostic diagnostic);
}
