import java.io.File;
import java.nio.file.Files;
import java.util.List;
import javax.tools.ToolProvider;

/** Prints the name of each of the given files that compiles on its own, with the processors on the class path. */
public class Verdicts {
    public static void main(String[] arguments) throws Exception {
        var compiler = ToolProvider.getSystemJavaCompiler();
        try (var files = compiler.getStandardFileManager(null, null, null)) {
            for (String path : arguments) {
                File file = new File(path);
                var classes = Files.createDirectory(file.toPath().resolveSibling(file.getName() + ".classes"));
                var options = List.of("-proc:full", "-d", classes.toString());
                var task = compiler.getTask(null, files, ignored -> {}, options, null, files.getJavaFileObjects(file));
                if (task.call()) System.out.println(file.getName());
            }
        }
    }
}
