package org.macrojava.launcher;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** An error, a warning or a note, as {@code --format json} gives it. */
public final class Diagnostic {
    /** Null in a note. */
    public String severity;
    public String message;
    /** Null if it concerns no file. */
    public String path;
    /** Null if it concerns a whole file. */
    public Integer line;
    public Integer column;
    public List<Diagnostic> notes = new ArrayList<>();

    public boolean isError() {
        return "error".equals(severity);
    }

    void resolveAgainst(Path directory) {
        if (path != null) {
            path = directory.resolve(path).normalize().toString();
        }
        notes.forEach(note -> note.resolveAgainst(directory));
    }
}
