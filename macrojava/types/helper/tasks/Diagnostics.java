package $macrojava;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;

/** What javac has to say of a file. Offsets count code points. */
final class Diagnostics {
    private Diagnostics() {}

    static Json of(JavaFileManager files, List<String> options, String name, String text) throws IOException {
        var reported = new DiagnosticCollector<JavaFileObject>();
        Compilation.alone(files, options, reported, name, text).attribute();
        var found = new ArrayList<Json>();
        for (var each : reported.getDiagnostics()) {
            boolean isOwn = each.getSource() != null && each.getSource().getKind() == JavaFileObject.Kind.SOURCE;
            if (isOwn && each.getKind() != Diagnostic.Kind.NOTE) {
                found.add(new Json()
                        .with("severity", each.getKind() == Diagnostic.Kind.ERROR ? "error" : "warning")
                        .with("message", each.getMessage(Locale.ROOT))
                        .with("start", codePoints(text, each.getStartPosition()))
                        .with("end", codePoints(text, Math.max(each.getStartPosition(), each.getEndPosition()))));
            }
        }
        return new Json().with("diagnostics", found);
    }

    private static int codePoints(String text, long offset) {
        return text.codePointCount(0, (int) Math.max(0, Math.min(offset, text.length())));
    }
}
