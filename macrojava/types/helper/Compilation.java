package $macrojava;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.lang.model.element.Element;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;

/** One javac task, for one file. It runs no annotation processor, and generates nothing. */
final class Compilation {
    final String text;
    final CompilationUnitTree unit;
    final Trees trees;
    final Elements elements;
    final Types types;
    private final JavacTask task;
    private final JavaFileObject file;
    private final DiagnosticCollector<JavaFileObject> reported = new DiagnosticCollector<>();

    /** For a request about one of the project's files. */
    static Compilation of(Platform platform, Project.Needs needs, Json request) throws IOException {
        String purpose = request.text("do");
        var options = new ArrayList<>(List.of("-proc:none", "-parameters", "-implicit:none", "-Xprefer:source"));
        options.addAll(platform.options);
        if (!purpose.equals("check")) {
            // The last two only spare the flow analysis. A javac that ignores them gives the same answers.
            options.addAll(List.of("-nowarn", "-XDshould-stop.ifError=ATTR", "-XDshould-stop.ifNoError=ATTR"));
        }
        var files = new Project(platform, needs, purpose.equals("stubs"), Platform.moduleOf(request.text("package")));
        return new Compilation(files, options, request.text("name"), request.text("text"));
    }

    Compilation(JavaFileManager files, List<String> options, String name, String text) throws IOException {
        this.text = text;
        file = MemoryFile.source(name, text);
        task = (JavacTask) Platform.JAVAC.getTask(Writer.nullWriter(), files, reported, options, null, List.of(file));
        unit = task.parse().iterator().next();
        trees = Trees.instance(task);
        elements = task.getElements();
        types = task.getTypes();
    }

    /** Gives every tree its type. Errors stop nothing. */
    void attribute() throws IOException {
        task.analyze();
    }

    /** Completes the declarations, and leaves the bodies alone. javac does so before it looks up any name. */
    void declare() {
        elements.getTypeElement("java.lang.Object");
    }

    /** What javac has to say of the file. Offsets count code points. */
    Json diagnostics() throws IOException {
        attribute();
        var found = new ArrayList<Json>();
        for (var each : reported.getDiagnostics()) {
            if (each.getSource() == file && each.getKind() != Diagnostic.Kind.NOTE) {
                found.add(new Json()
                        .with("severity", each.getKind() == Diagnostic.Kind.ERROR ? "error" : "warning")
                        .with("message", each.getMessage(Locale.ROOT))
                        .with("start", codePoints(each.getStartPosition()))
                        .with("end", codePoints(Math.max(each.getStartPosition(), each.getEndPosition()))));
            }
        }
        return new Json().with("diagnostics", found);
    }

    private int codePoints(long offset) {
        return text.codePointCount(0, (int) Math.max(0, Math.min(offset, text.length())));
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
