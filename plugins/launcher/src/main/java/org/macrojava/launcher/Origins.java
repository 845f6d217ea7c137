package org.macrojava.launcher;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Tells where a place in the plain Java was written, from the source maps. docs/architecture.md has their format. */
public final class Origins {
    // The columns of a segment and of a call.
    private static final int LINE = 0, COLUMN = 1, FILE = 2, SOURCE_LINE = 3, SOURCE_COLUMN = 4, CALL = 5;
    private static final int MACRO = 0, CALL_FILE = 1, CALL_LINE = 2, CALL_COLUMN = 3, MAKER = 4;

    private final Request request;
    private final Path javaFolder;
    private final Map<String, Result.Output> outputs = new HashMap<>();
    private final Map<String, JsonObject> maps = new HashMap<>();

    public Origins(Expansion expansion) {
        request = expansion.request;
        javaFolder = Folders.real(request.javaFolder());
        expansion.result.outputs.forEach(output -> outputs.put(output.name, output));
    }

    /** The file that the user wrote for one of the plain Java; null if it is no such file. */
    public Path sourceOf(Path file) {
        Result.Output output = outputAt(file);
        return output == null ? null : request.directory.resolve(output.source).normalize();
    }

    /**
     * A diagnostic with no message, at the user's own text or else at the call that the user wrote. Its notes lead to
     * the generated code. Null if the file is not of this expansion. Lines and columns count from 1, in characters.
     */
    public Diagnostic of(Path file, int line, int column) throws IOException {
        Result.Output output = outputAt(file);
        if (output == null) {
            return null;
        }
        if (output.call != null) {
            Diagnostic call = place(null, output.source, output.call[0], output.call[1]);
            call.notes.add(place("in " + output.name + ", which this call adds", file.toString(), line, column));
            return call;
        }
        JsonObject map = output.map == null ? null : map(output.map);
        JsonArray segment = map == null ? null : segmentAt(map.getAsJsonArray("segments"), line, column);
        if (segment == null) {
            return place(null, output.source, line, column);
        }
        JsonArray files = map.getAsJsonArray("files");
        Diagnostic text = null;
        if (!segment.get(FILE).isJsonNull()) {
            int down = line - number(segment, LINE);
            int across = down == 0 ? number(segment, SOURCE_COLUMN) + column - number(segment, COLUMN) : column;
            String source = files.get(number(segment, FILE)).getAsString();
            text = place(null, source, number(segment, SOURCE_LINE) + down, across);
        }
        if (segment.get(CALL).isJsonNull()) {
            return text;
        }
        JsonArray calls = map.getAsJsonArray("calls");
        JsonArray call = calls.get(number(segment, CALL)).getAsJsonArray();
        String macro = "macro `" + call.get(MACRO).getAsString() + "`";
        while (!call.get(MAKER).isJsonNull()) {
            call = calls.get(number(call, MAKER)).getAsJsonArray();
        }
        String source = files.get(number(call, CALL_FILE)).getAsString();
        Diagnostic written = place(null, source, number(call, CALL_LINE), number(call, CALL_COLUMN));
        if (text != null) {
            text.message = "in the code that " + macro + " quotes here";
            written.notes.add(text);
        }
        String made = text == null ? "in this code, which " + macro + " computed" : "it was expanded to this";
        written.notes.add(place(made, file.toString(), line, column));
        return written;
    }

    private Result.Output outputAt(Path file) {
        Path real = Folders.real(file);
        return real.startsWith(javaFolder) ? outputs.get(Folders.nameOf(real, javaFolder)) : null;
    }

    private JsonObject map(String path) throws IOException {
        if (!maps.containsKey(path)) {
            try (Reader reader = Files.newBufferedReader(request.directory.resolve(path))) {
                maps.put(path, JsonParser.parseReader(reader).getAsJsonObject());
            }
        }
        return maps.get(path);
    }

    private static JsonArray segmentAt(JsonArray segments, int line, int column) {
        for (int index = segments.size() - 1; index >= 0; index--) {
            JsonArray segment = segments.get(index).getAsJsonArray();
            if (number(segment, LINE) < line || number(segment, LINE) == line && number(segment, COLUMN) <= column) {
                return segment;
            }
        }
        return null;
    }

    private static int number(JsonArray row, int index) {
        return row.get(index).getAsInt();
    }

    private Diagnostic place(String message, String path, int line, int column) {
        Diagnostic place = new Diagnostic();
        place.message = message;
        place.path = path;
        place.line = line;
        place.column = column;
        place.resolveAgainst(request.directory);
        return place;
    }
}
