package $macrojava;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The helper JVM's loop. Each message is a line of JSON; macrojava/types/jvm.py describes the conversation.
 *
 * <p>It ends when its input does, or when the process that started it has gone.
 */
public final class Helper {
    private static final int PROBES_KEPT = 24;
    private static final int PLATFORMS_KEPT = 4;
    private static final long STACK_BYTES = 1L << 29;

    private final BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    private final OutputStream out = new FileOutputStream(FileDescriptor.out);
    private final Map<Integer, Probe> probes = new LinkedHashMap<>(16, 0.75f, true);
    private final Map<String, Tasks> platforms = new LinkedHashMap<>(16, 0.75f, true);
    private final Listings listings = new Listings();
    private int depth;

    private Helper() {}

    /** The argument is the number of the process that this one must not outlive. */
    public static void main(String[] arguments) throws InterruptedException {
        var owner = ProcessHandle.of(Long.parseLong(arguments[0]));
        System.setOut(System.err);
        // javac recurses once for each level of nesting in a source.
        var worker = new Thread(null, () -> new Helper().converse(), "helper", STACK_BYTES);
        worker.start();
        // A busy javac reads no input, and so would not notice that it has ended.
        while (worker.isAlive() && owner.map(ProcessHandle::isAlive).orElse(true)) {
            worker.join(200);
        }
        Runtime.getRuntime().halt(0);
    }

    /** Serves requests until a message comes that is none: the answer to a need. */
    private Json converse() {
        while (true) {
            Json message = receive();
            if (!message.has("do")) {
                return message;
            }
            message.list("forget", Integer.class).forEach(probes::remove);
            depth++;
            try {
                send(new Json().with("reply", serve(message)));
            } catch (Platform.Unusable refusal) {
                send(new Json().with("refusal", refusal.getMessage()));
            } catch (IOException | RuntimeException | Error failure) {
                var trace = new StringWriter();
                failure.printStackTrace(new PrintWriter(trace));
                send(new Json().with("failure", trace.toString()));
            } finally {
                depth--;
            }
        }
    }

    private Json serve(Json request) throws IOException {
        return switch (request.text("do")) {
            case "greet" -> Sight.greeting();
            case "headers" -> new Json().with("texts", Header.of(request.list("texts", String.class)));
            case "stubs" -> tasks(request).with(request, needs(request), Stubs::of);
            case "check" -> tasks(request).diagnostics(request, needs(request));
            case "open" -> open(request);
            default -> {
                Probe probe = probes.get(request.number("probe"));
                yield probe == null || !probe.isReady() ? new Json().with("closed", true) : probe.answer(request);
            }
        };
    }

    private Json open(Json request) throws IOException {
        int number = request.number("probe");
        Probe probe = tasks(request).with(request, needs(request), javac -> new Probe(javac, number));
        probes.put(number, probe);
        if (probes.size() > PROBES_KEPT) {
            probes.remove(probes.keySet().iterator().next());
        }
        return probe.opened();
    }

    private Tasks tasks(Json request) throws IOException {
        Json settings = request.object("platform");
        if (Platform.moduleOf(request.text("package")) != null) {
            // A file of one of the JDK's own packages can only be read with this JDK's other files.
            settings = new Json().with("state", settings.text("state"));
        }
        String key = settings.toString();
        if (!platforms.containsKey(key)) {
            // Only the outermost request may close one: any other could be in use further down the stack.
            if (platforms.size() >= PLATFORMS_KEPT && depth == 1) {
                probes.clear();
                platforms.remove(platforms.keySet().iterator().next()).platform.close();
            }
            platforms.put(key, new Tasks(new Platform(settings)));
        }
        return platforms.get(key);
    }

    private Sight.Needs needs(Json request) {
        String view = request.text("view");
        return (what, name) -> listings.of(what.equals("package") ? view : null, name, () -> need(what, name));
    }

    private Json need(String what, String name) {
        send(new Json().with("need", what).with("name", name));
        return converse();
    }

    private Json receive() {
        try {
            String line = in.readLine();
            if (line != null) {
                return Json.parse(line);
            }
        } catch (IOException closed) {
            // the same as the end of the input
        }
        Runtime.getRuntime().halt(0);
        throw new AssertionError();
    }

    /** The line break in front ends whatever the JVM itself may have printed. */
    private void send(Json message) {
        message.with("reused", listings.takeReused());
        try {
            out.write(("\n\u0001" + message + "\n").getBytes(StandardCharsets.US_ASCII));
        } catch (IOException closed) {
            Runtime.getRuntime().halt(0);
        }
    }
}
