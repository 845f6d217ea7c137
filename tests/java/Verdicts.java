import com.sun.source.util.JavacTask;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.*;
import javax.tools.*;

/** Reads Base64 sources, one a line, and prints for each `ok` or the first error of javac's parser. */
public class Verdicts {
    public static void main(String[] release) throws Exception {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        JavaFileManager manager = javac.getStandardFileManager(null, null, null);
        List<String> options = List.of("-proc:none", "-source", release[0]);
        for (String line : new String(System.in.readAllBytes()).lines().toList()) {
            String text = new String(Base64.getDecoder().decode(line), StandardCharsets.UTF_8);
            var file = new SimpleJavaFileObject(URI.create("string:///Main.java"), JavaFileObject.Kind.SOURCE) {
                @Override public CharSequence getCharContent(boolean lenient) { return text; }
            };
            List<String> errors = new ArrayList<>();
            DiagnosticListener<JavaFileObject> listener = found -> {
                if (found.getKind() == Diagnostic.Kind.ERROR) errors.add(found.getCode());
            };
            try {
                ((JavacTask) javac.getTask(null, manager, listener, options, null, List.of(file))).parse();
            } catch (IllegalStateException failure) {
                errors.add("crash");  // some broken type arguments do this to javac
            }
            System.out.println(errors.isEmpty() ? "ok" : errors.get(0));
        }
    }
}
