import java.io.*;
import java.lang.reflect.InvocationTargetException;
import java.net.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import javax.tools.ToolProvider;

/**
 * Compiles and runs programs for the tests, all in one JVM.
 *
 * <p>A request is a line of tab-separated fields: a folder for the results, the main class or
 * nothing, then javac's arguments. The reply is a line: ok, javac or threw.
 */
public class Runner {
    public static void main(String[] arguments) throws Exception {
        PrintStream replies = System.out;
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line; (line = requests.readLine()) != null; ) {
            String[] fields = line.split("\t", -1);
            Path folder = Path.of(fields[0]);
            String reply;
            try (PrintStream log = new PrintStream(folder.resolve("log.txt").toFile(), "UTF-8")) {
                int status = ToolProvider.getSystemJavaCompiler()
                        .run(null, log, log, Arrays.copyOfRange(fields, 2, fields.length));
                reply = status != 0 ? "javac" : fields[1].isEmpty() ? "ok" : run(folder, fields[1], log);
            }
            replies.println(reply);
            replies.flush();
        }
    }

    private static String run(Path folder, String main, PrintStream log) throws Exception {
        URL[] path = {folder.resolve("classes").toUri().toURL()};
        try (PrintStream out = new PrintStream(folder.resolve("out.txt").toFile(), "UTF-8");
                URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
            System.setOut(out);
            var method = loader.loadClass(main).getMethod("main", String[].class);
            method.setAccessible(true);
            method.invoke(null, (Object) new String[0]);
            return "ok";
        } catch (InvocationTargetException | ClassNotFoundException | NoSuchMethodException thrown) {
            thrown.printStackTrace(log);
            return "threw";
        }
    }
}
