package org.macrojava.maven;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import org.macrojava.launcher.Diagnostic;
import org.macrojava.launcher.Expansion;
import org.macrojava.launcher.Origins;

/**
 * Moves javac's messages to the places that the user wrote, before the compiler plugin prints them or throws them.
 *
 * <p>That plugin asks a {@code CompilerManager} for a {@code Compiler}, whose {@code performCompile} returns a list of
 * {@code CompilerMessage}s. These are the public API of plexus-compiler, but of whichever version the project's
 * compiler plugin has loaded. So proxies stand in for the first two, and the messages are read by reflection.
 */
final class JavacMessages {
    private static final int TAB = 8;

    private final Origins origins;
    private final String javaFolder;

    JavacMessages(Expansion expansion) {
        origins = new Origins(expansion);
        javaFolder = expansion.request.javaFolder().toString();
    }

    /** A {@code CompilerManager} or a {@code Compiler} that does what the given one does, and then moves messages. */
    Object relocating(Class<?> type, Object original) {
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
            Object result;
            try {
                result = method.invoke(original, arguments);
            } catch (InvocationTargetException thrown) {
                throw thrown.getCause();
            }
            if (method.getName().equals("performCompile")) {
                relocateAll(result, arguments[0]);
            }
            return method.getName().equals("getCompiler") ? relocating(method.getReturnType(), result) : result;
        });
    }

    private void relocateAll(Object result, Object configuration) throws ReflectiveOperationException, IOException {
        String encoding = (String) ask(configuration, "getSourceEncoding");
        Charset charset = encoding == null || encoding.isEmpty() ? Charset.defaultCharset() : Charset.forName(encoding);
        boolean forked = (Boolean) ask(configuration, "isFork");
        List<Object> messages = new ArrayList<>();
        for (Object message : (List<?>) ask(result, "getCompilerMessages")) {
            messages.add(relocated(message, charset, forked));
        }
        result.getClass().getMethod("setCompilerMessages", List.class).invoke(result, messages);
    }

    private Object relocated(Object message, Charset charset, boolean forked)
            throws ReflectiveOperationException, IOException {
        Path file = pathOf((String) ask(message, "getFile"));
        Path source = file == null ? null : origins.sourceOf(file);
        if (source == null) {
            return message;
        }
        int line = (Integer) ask(message, "getStartLine");
        int column = (Integer) ask(message, "getStartColumn");
        StringBuilder text = new StringBuilder(withSourcePaths((String) ask(message, "getMessage")));
        if (line > 0) {
            Diagnostic origin = origins.of(file, line, inCharacters(lineOf(file, line, charset), column, forked));
            origin.notes.forEach(note -> text.append(System.lineSeparator()).append(MavenHost.note(note)));
            source = Paths.get(origin.path);
            line = origin.line;
            column = origin.column;
        }
        Enum<?> kind = (Enum<?>) ask(message, "getKind");
        return message.getClass()
                .getConstructor(String.class, kind.getDeclaringClass(), int.class, int.class, int.class, int.class,
                        String.class)
                .newInstance(source.toString(), kind, line, column, line, column, text.toString());
    }

    /** Notes such as "… uses unchecked or unsafe operations" name a file in their text. */
    private String withSourcePaths(String text) {
        int start = text.indexOf(javaFolder);
        int suffix = start < 0 ? -1 : text.indexOf(".java", start + javaFolder.length());
        if (suffix < 0) {
            return text;
        }
        int end = suffix + ".java".length();
        Path file = pathOf(text.substring(start, end));
        Path source = file == null ? null : origins.sourceOf(file);
        return source == null ? text : text.substring(0, start) + source + withSourcePaths(text.substring(end));
    }

    /**
     * javac's API counts UTF-16 units from 1, with a tab stop every eight. For a forked javac, Maven counts the units
     * before the caret.
     */
    private static int inCharacters(String line, int column, boolean forked) {
        int units = 0;
        for (int reached = 1; units < line.length() && (forked ? units < column : reached < column); units++) {
            reached = line.charAt(units) == '\t' ? (reached - 1) / TAB * TAB + TAB + 1 : reached + 1;
        }
        return line.codePointCount(0, units) + 1;
    }

    private static String lineOf(Path file, int line, Charset charset) throws IOException {
        String[] lines = new String(Files.readAllBytes(file), charset).split("\r\n|\r|\n", -1);
        return line <= lines.length ? lines[line - 1] : "";
    }

    /** Null for what is no path. On Windows, Maven gives a URI's path, such as {@code /C:/a/B.java}. */
    private static Path pathOf(String text) {
        try {
            return text == null ? null : Paths.get(text.replaceFirst("^/(?=[A-Za-z]:/)", ""));
        } catch (InvalidPathException failure) {
            return null;
        }
    }

    private static Object ask(Object target, String getter) throws ReflectiveOperationException {
        return target.getClass().getMethod(getter).invoke(target);
    }
}
