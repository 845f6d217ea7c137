import java.io.*;
import java.lang.reflect.*;
import java.net.*;
import java.nio.file.*;
import java.util.*;
import javax.tools.*;

/**
 * Compiles and runs test cases, all in one JVM, each with a class loader of its own.
 *
 * <p>A request is a line of URL-encoded fields: a folder for the results, the main class, the class
 * path, then javac's arguments. The replies are lines that end in the token given at the start and
 * a word: compiled or rejected, then after compiled, finished or threw.
 */
public class CaseRunner {
    public static void main(String[] arguments) throws Exception {
        PrintStream replies = System.out;
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, "UTF-8"));
        for (String line; (line = requests.readLine()) != null; ) {
            String[] fields = line.split(" ", -1);
            for (int i = 0; i < fields.length; i++) fields[i] = URLDecoder.decode(fields[i], "UTF-8");
            String last = "rejected";
            try (PrintStream out = open(fields[0], "stdout"); PrintStream err = open(fields[0], "stderr")) {
                if (compile(Arrays.copyOfRange(fields, 3, fields.length), fields[0])) {
                    replies.println(arguments[0] + " compiled");
                    System.setIn(new ByteArrayInputStream(new byte[0]));
                    System.setOut(out);
                    System.setErr(err);
                    last = run(fields[1], fields[2], err) ? "finished" : "threw";
                    System.out.flush();
                }
            }
            replies.println(arguments[0] + " " + last);
        }
        Runtime.getRuntime().halt(0);
    }

    private static PrintStream open(String folder, String name) throws IOException {
        return new PrintStream(new FileOutputStream(new File(folder, name)), true, "UTF-8");
    }

    private static boolean compile(String[] arguments, String folder) throws IOException {
        try (PrintStream log = open(folder, "javac")) {
            return ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments) == 0;
        }
    }

    /** Like the java launcher, waits for every thread that is not a daemon. */
    private static boolean run(String name, String classPath, PrintStream err) throws Exception {
        List<URL> urls = new ArrayList<>();
        for (String each : classPath.split(File.pathSeparator)) urls.add(Paths.get(each).toUri().toURL());
        Properties properties = (Properties) System.getProperties().clone();
        Locale locale = Locale.getDefault();
        TimeZone zone = TimeZone.getDefault();
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        boolean[] finished = {false};
        try (URLClassLoader loader = new URLClassLoader(urls.toArray(new URL[0]), ClassLoader.getPlatformClassLoader())) {
            Thread main = new Thread(() -> finished[0] = start(loader, name, err), "main");
            main.setContextClassLoader(loader);
            main.start();
            for (Thread next = main; next != null; next = running(before)) next.join();
        } finally {
            System.setProperties(properties);
            Locale.setDefault(locale);
            TimeZone.setDefault(zone);
        }
        return finished[0];
    }

    private static Thread running(Set<Thread> before) {
        for (Thread each : Thread.getAllStackTraces().keySet()) {
            if (!each.isDaemon() && !before.contains(each)) return each;
        }
        return null;
    }

    private static boolean start(ClassLoader loader, String name, PrintStream err) {
        try {
            Class<?> type = loader.loadClass(name);
            Method main = find(type, String[].class);
            if (main == null) main = find(type);
            if (main == null) throw new NoSuchMethodException();
            Object receiver = null;
            if (!Modifier.isStatic(main.getModifiers())) {
                Constructor<?> constructor = type.getDeclaredConstructor();
                constructor.setAccessible(true);
                receiver = constructor.newInstance();
            }
            main.setAccessible(true);
            main.invoke(receiver, main.getParameterCount() == 0 ? new Object[0] : new Object[] {new String[0]});
            return true;
        } catch (ClassNotFoundException | NoSuchMethodException missing) {
            err.println("there is no class " + name + " with a main method");
        } catch (ReflectiveOperationException | Error failure) {
            Throwable cause = failure instanceof InvocationTargetException ? failure.getCause() : failure;
            cause.setStackTrace(own(cause.getStackTrace()));
            cause.printStackTrace(err);
        }
        return false;
    }

    private static Method find(Class<?> type, Class<?>... parameters) {
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            for (Method method : each.getDeclaredMethods()) {
                if (method.getName().equals("main") && Arrays.equals(method.getParameterTypes(), parameters)) return method;
            }
        }
        return null;
    }

    /** Without the frames below the case's main method. */
    private static StackTraceElement[] own(StackTraceElement[] frames) {
        int end = frames.length;
        while (end > 0 && frames[end - 1].getClassName().matches("CaseRunner|(java|jdk)\\..*")) end--;
        return Arrays.copyOf(frames, end);
    }
}
