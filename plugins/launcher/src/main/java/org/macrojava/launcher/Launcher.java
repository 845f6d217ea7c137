package org.macrojava.launcher;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs the macrojava that this jar carries. The request goes to it as one file and the result comes back as another,
 * so no class path is too long, and no name is at the mercy of a shell or a code page.
 */
public final class Launcher {
    private static final String BUNDLE = "org/macrojava/python/";
    private static final String SCRIPT = "launch.py";

    private Launcher() {}

    /** Brings {@link Request#javaFolder} up to date. Errors are reported to the host, and then thrown as one. */
    public static Expansion expand(Request request, Host host) throws LaunchException {
        for (Path root : request.roots) {
            if (request.folder.startsWith(root.normalize())) {
                throw new LaunchException("The source root " + root + " holds the build's own folder " + request.folder
                        + ", so macrojava would expand its own output. Keep the sources in a folder of their own.");
            }
        }
        try {
            Path bundle = Archives.unpacked(ownJar(), BUNDLE, name -> true, host.cache(), "macrojava");
            Expansion expansion = new Expansion(request, run(request, host, bundle), bundle);
            Folders.mirror(expansion.javaFiles(), request.javaFolder());
            return expansion;
        } catch (IOException failure) {
            throw new LaunchException("macrojava cannot run: " + failure, failure);
        }
    }

    private static Result run(Request request, Host host, Path bundle) throws IOException, LaunchException {
        Path project = request.folder.resolve("project.json");
        Path resultFile = request.folder.resolve("result.json");
        Folders.write(project, request.toJson().getBytes(StandardCharsets.UTF_8));
        Files.deleteIfExists(resultFile);
        ProcessBuilder command = Python.find(request.python, request.directory, host)
                .command(bundle.resolve(SCRIPT).toString(), "build", "--format=json",
                        "--project=" + project, "--result=" + resultFile)
                .directory(request.directory.toFile());
        command.environment().put("JAVA_HOME", request.javaHome.toString());
        command.environment().remove("CLASSPATH"); // it would stand in for an empty class path

        List<Diagnostic> printed = new ArrayList<>();
        int status = attend(command.start(), host, printed);
        // Wrong settings leave no result, only what was printed.
        Result result = Files.exists(resultFile) ? Result.read(resultFile) : null;
        List<Diagnostic> diagnostics = result == null ? printed : result.diagnostics;
        for (Diagnostic each : diagnostics) {
            each.resolveAgainst(request.directory);
            host.report(each);
        }
        if (result == null || !result.succeeded) {
            long errors = diagnostics.stream().filter(Diagnostic::isError).count();
            throw new LaunchException(errors == 0 ? "macrojava ended early, with exit status " + status
                    : "macrojava found " + errors + (errors == 1 ? " error" : " errors") + ", shown above");
        }
        host.say(result.summary);
        return result;
    }

    /** Waits for the exit status. If the build is cancelled meanwhile, macrojava ends too. */
    private static int attend(Process process, Host host, List<Diagnostic> diagnostics)
            throws IOException, LaunchException {
        process.getOutputStream().close();
        // On its own thread, since a read from a process is deaf to interruption.
        Thread reader = new Thread(() -> {
            try (BufferedReader lines = Python.linesOf(process)) {
                for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                    Diagnostic diagnostic = asDiagnostic(line);
                    if (diagnostic == null) {
                        host.say(line);
                    } else {
                        diagnostics.add(diagnostic);
                    }
                }
            } catch (IOException closed) {
                // The process was ended; its exit status tells the rest.
            }
        }, "macrojava output");
        reader.setDaemon(true);
        reader.start();
        try {
            reader.join();
            return process.waitFor();
        } catch (InterruptedException cancelled) {
            Thread.currentThread().interrupt();
            throw new LaunchException("macrojava was interrupted", cancelled);
        } finally {
            process.destroy();
        }
    }

    /** Null for a line that a macro printed. */
    private static Diagnostic asDiagnostic(String line) {
        try {
            return line.startsWith("{\"severity\": ") ? new Gson().fromJson(line, Diagnostic.class) : null;
        } catch (JsonParseException failure) {
            return null;
        }
    }

    private static Path ownJar() throws IOException {
        JarURLConnection script = (JarURLConnection) Launcher.class.getResource("/" + BUNDLE + SCRIPT).openConnection();
        try {
            return Paths.get(script.getJarFileURL().toURI());
        } catch (URISyntaxException unescaped) { // some class loaders leave a space as it is
            return Paths.get(script.getJarFileURL().getPath());
        }
    }
}
