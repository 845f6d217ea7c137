package org.macrojava.launcher;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What {@code macrojava build --result} writes. docs/build-formats.md describes each field. */
public final class Result {
    private static final int VERSION = 1;

    public boolean succeeded;
    public String summary;
    public List<Diagnostic> diagnostics;
    public List<Output> outputs;
    public List<String> read;
    public List<String> required;

    /** One Java file of the output folder. */
    public static final class Output {
        public String name;
        public String source;
        public boolean library;
        /** Null if nothing in it has moved. */
        public String map;
        /** The line and column of the call that added this file; null if it is its source's expansion. */
        public int[] call;
    }

    static Result read(Path file) throws IOException, LaunchException {
        try (Reader reader = Files.newBufferedReader(file)) {
            JsonObject content = JsonParser.parseReader(reader).getAsJsonObject();
            if (content.get("version").getAsInt() != VERSION) {
                throw new LaunchException(file + " is of version " + content.get("version") + ", not " + VERSION);
            }
            return new Gson().fromJson(content, Result.class);
        }
    }
}
