package $macrojava;

import $macrojava.Rooms.Room;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/**
 * One javac task that takes many files, one after another, each in a module of its own.
 *
 * <p>For a new task, setting up the JDK's modules and reading its classes is most of the work. Here the files share
 * that, and nothing else. Say {@code Main} comes into module {@code $1} and {@code Stock} into {@code $2}. Then
 * {@code $1/shop.Stock} is a stub and {@code $2/shop.Stock} is the source, and both name the one {@code
 * java.base/java.util.List}. Each module asks for its own neighbours, so Python still hears what each file depends on.
 */
final class SharedTask {
    interface Work<T> {
        T run() throws IOException;
    }

    /** Nothing in a task is freed before all of it is, so it takes only so many files and characters. */
    private static final int FILES = 64, CHARACTERS = 500_000;

    private final Rooms rooms;
    private final Queue<Room> vacant = new ArrayDeque<>();
    private final JavacTask task;
    private final List<CompilationUnitTree> parsed = new ArrayList<>();
    private int characters;
    private boolean isBroken;

    SharedTask(Platform platform, List<String> given) throws IOException {
        var options = new ArrayList<>(given);
        options.addAll(List.of("-Xmaxerrs", "1"));
        rooms = new Rooms(platform);
        while (vacant.size() < FILES) {
            vacant.add(rooms.add());
        }
        task = (JavacTask)
                Platform.JAVAC.getTask(Writer.nullWriter(), rooms, ignored -> {}, options, null, rooms.descriptors());
        task.analyze();
        task.addTaskListener(new TaskListener() {
            @Override
            public void finished(TaskEvent event) {
                if (event.getKind() == TaskEvent.Kind.PARSE) {
                    parsed.add(event.getCompilationUnit());
                }
            }
        });
        // A file without a package is an error in a module. javac gives up on the file if its count of errors has
        // risen, which after this one it no longer can.
        read(new Sight(platform, (need, name) -> new Json(), "", false), "First", "class First { }");
    }

    /** Whether it will take no more files. */
    boolean isSpent() {
        return isBroken || vacant.isEmpty() || characters > CHARACTERS;
    }

    /** It is not while it waits for Python in the middle of another file. */
    boolean isReady() {
        return !isBroken && rooms.open == null;
    }

    /** A file's place in the task. */
    record Seat(SharedTask task, Room room) {
        /** All that may make javac read a class must go through this. */
        <T> T run(Work<T> work) throws IOException {
            task.rooms.open = room;
            try {
                return work.run();
            } catch (IOException | RuntimeException | Error failure) {
                task.isBroken = true;
                throw failure;
            } finally {
                task.rooms.open = null;
            }
        }
    }

    /** With its declarations complete. Throws if javac does not take the text as a file of a module. */
    Compilation enter(Sight sight, String name, String text) throws IOException {
        Seat seat = read(sight, name, text);
        var javac = new Compilation(task, parsed.get(0), text, seat);
        var module = javac.module();
        if (module == null || !module.getQualifiedName().contentEquals(seat.room.getName())) {
            throw new IllegalStateException(name + " is not in its module");
        }
        return javac;
    }

    private Seat read(Sight sight, String name, String text) throws IOException {
        var seat = new Seat(this, vacant.remove());
        seat.room.furnish(sight, MemoryFile.source(name, text));
        characters += text.length();
        parsed.clear();
        return seat.run(() -> {
            var module = task.getElements().getModuleElement(seat.room.getName());
            task.getElements().getTypeElement(module, Rooms.TEXT);
            // javac puts off reading annotations until a class has been loaded with success.
            task.getElements().getTypeElement(module, Rooms.END);
            return seat;
        });
    }
}
