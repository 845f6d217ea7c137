package $macrojava;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Chooses a javac task for each file, on one platform. No task runs an annotation processor, or generates code. */
final class Tasks {
    interface Use<T> {
        T of(Compilation javac) throws IOException;
    }

    private static final List<String> OPTIONS =
            List.of("-proc:none", "-parameters", "-implicit:none", "-Xprefer:source");

    /** The last two only spare the flow analysis. A javac that ignores them gives the same answers. */
    private static final List<String> QUIET =
            List.of("-nowarn", "-XDshould-stop.ifError=ATTR", "-XDshould-stop.ifNoError=ATTR");

    final Platform platform;

    /** They are kept apart, since javac attributes all that a task has not yet attributed, headers too. */
    private final List<SharedTask> forProbes = new ArrayList<>(), forStubs = new ArrayList<>();

    Tasks(Platform platform) {
        this.platform = platform;
    }

    /** The file of a request to {@code open} it, or to make its {@code stubs}. */
    <T> T with(Json request, Sight.Needs needs, Use<T> use) throws IOException {
        boolean isForStubs = request.text("do").equals("stubs");
        var sight = new Sight(platform, needs, request.text("package"), isForStubs);
        String name = request.text("name"), text = request.text("text");
        String patched = Platform.moduleOf(request.text("package"));
        if (platform.hasModules && patched == null) {
            try {
                Compilation javac = shared(isForStubs ? forStubs : forProbes).enter(sight, name, text);
                return javac.run(() -> use.of(javac));
            } catch (RuntimeException | AssertionError failure) {
                // Not every text can be put into a module: one that declares a module cannot.
            }
        }
        return use.of(Compilation.alone(new SingleFiles(sight, patched), options(QUIET), ignored -> {}, name, text));
    }

    /** A module would change what javac has to say, so this takes a task of its own. */
    Json diagnostics(Json request, Sight.Needs needs) throws IOException {
        String own = request.text("package");
        var files = new SingleFiles(new Sight(platform, needs, own, false), Platform.moduleOf(own));
        return Diagnostics.of(files, options(List.of()), request.text("name"), request.text("text"));
    }

    private SharedTask shared(List<SharedTask> tasks) throws IOException {
        tasks.removeIf(SharedTask::isSpent);
        for (SharedTask each : tasks) {
            if (each.isReady()) {
                return each;
            }
        }
        var task = new SharedTask(platform, options(QUIET));
        tasks.add(task);
        return task;
    }

    private List<String> options(List<String> more) {
        var all = new ArrayList<>(OPTIONS);
        all.addAll(platform.options);
        all.addAll(more);
        return all;
    }
}
