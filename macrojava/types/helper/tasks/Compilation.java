package $macrojava;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.DiagnosticListener;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;

/** One file in a javac task, with its declarations complete. */
final class Compilation {
    final String text;
    final CompilationUnitTree unit;
    final Trees trees;
    final Elements elements;
    final Types types;
    private final JavacTask task;
    private List<String> intersectionCasts;

    /** Null if the task has no other file. */
    private final SharedTask.Seat seat;

    Compilation(JavacTask task, CompilationUnitTree unit, String text, SharedTask.Seat seat) {
        this.task = task;
        this.unit = unit;
        this.text = text;
        this.seat = seat;
        trees = Trees.instance(task);
        elements = task.getElements();
        types = task.getTypes();
    }

    static Compilation alone(
            JavaFileManager files,
            List<String> options,
            DiagnosticListener<JavaFileObject> listener,
            String name,
            String text)
            throws IOException {
        var sources = List.of(MemoryFile.source(name, text));
        var task = (JavacTask) Platform.JAVAC.getTask(Writer.nullWriter(), files, listener, options, null, sources);
        var javac = new Compilation(task, task.parse().iterator().next(), text, null);
        javac.elements.getTypeElement("java.lang.Object"); // javac completes the declarations before any look-up
        return javac;
    }

    boolean isShared() {
        return seat != null;
    }

    boolean isReady() {
        return seat == null || seat.task().isReady();
    }

    /** Surrounds each use of it. */
    <T> T run(SharedTask.Work<T> work) throws IOException {
        return seat == null ? work.run() : seat.run(work);
    }

    /** Gives every tree its type. Errors stop nothing. */
    void attribute() throws IOException {
        task.analyze();
    }

    /** Null before Java 9. */
    ModuleElement module() {
        Element holder = trees.getElement(new TreePath(unit));
        return holder == null ? null : elements.getModuleOf(holder);
    }

    /** By its canonical name, or null. A search of all modules would find those of other files too. */
    TypeElement named(String name) {
        ModuleElement module = module();
        if (module == null) {
            return elements.getTypeElement(name);
        }
        TypeElement found = elements.getTypeElement(module, name);
        // The JDK's API also names types that only its own modules can look up.
        for (int dot = name.lastIndexOf('.'); found == null && dot > 0; dot = name.lastIndexOf('.', dot - 1)) {
            String holder = Platform.moduleOf(name.substring(0, dot));
            module = holder == null ? null : elements.getModuleElement(holder);
            found = module == null ? null : elements.getTypeElement(module, name);
        }
        return found;
    }

    List<String> intersectionCasts() {
        if (intersectionCasts == null) {
            intersectionCasts = Intersections.castsIn(this);
        }
        return intersectionCasts;
    }

    long start(Tree tree) {
        return trees.getSourcePositions().getStartPosition(unit, tree);
    }

    long end(Tree tree) {
        return trees.getSourcePositions().getEndPosition(unit, tree);
    }

    /** Of a child of the path's leaf. */
    TypeMirror typeOf(TreePath parent, Tree child) {
        return trees.getTypeMirror(new TreePath(parent, child));
    }

    Element elementOf(TreePath parent, Tree child) {
        return trees.getElement(new TreePath(parent, child));
    }
}
