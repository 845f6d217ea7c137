package org.macrojava.launcher;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The Python that macrojava runs on: the one named, else one on PATH, else one from the Maven repository. */
public final class Python {
    public static final String GROUP = "org.bytedeco";
    public static final String ARTIFACT = "cpython";
    public static final String VERSION = "3.14.3-1.5.13";
    private static final String PROGRAM = "python3.14";
    private static final List<String> PLATFORMS =
            Arrays.asList("linux-x86_64", "linux-arm64", "macosx-arm64", "macosx-x86_64", "windows-x86_64");

    private static final boolean WINDOWS = File.separatorChar == '\\';
    /** The last are for systems whose {@code python3} is too old, with a newer one installed beside it. */
    private static final List<String> COMMANDS =
            Arrays.asList("python3", "python", "py", "python3.14", "python3.13", "python3.12", "python3.11");
    /** Also valid Python 2. It holds no double quote, which Java passes on wrongly on Windows. */
    private static final String PROBE = "import sys; print('%s %d.%d' % ("
            + "'suitable' if sys.version_info >= (3, 11) else 'it is Python', "
            + "sys.version_info[0], sys.version_info[1]))";
    private static final String ADVICE =
            "Install Python 3.11 or later, and put it on PATH or name it in the plugin's setting `python`.";

    private final String program;
    /** Where it was unpacked; null for a Python of the system. */
    private final Path home;

    private Python(String program, Path home) {
        this.program = program;
        this.home = home;
    }

    static Python find(String named, Path directory, Host host) throws IOException, LaunchException {
        if (named != null && !named.isEmpty()) {
            boolean isPath = named.contains("/") || named.contains(File.separator);
            Python python = new Python(isPath ? directory.resolve(named).toString() : named, null);
            String fault = python.fault();
            if (fault != null) {
                throw new LaunchException(
                        "macrojava needs Python 3.11 or later, and cannot use " + named + ": " + fault);
            }
            return python;
        }
        for (String program : onPath()) {
            Python python = new Python(program, null);
            if (python.fault() == null) {
                return python;
            }
        }
        return resolved(host);
    }

    /** This machine as a classifier of the artifact; null if there is no build for it. */
    public static String platform() {
        String name = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String processor = System.getProperty("os.arch").replace("amd64", "x86_64").replace("aarch64", "arm64");
        // Windows on Arm runs x86 programs.
        String platform = WINDOWS ? "windows-x86_64" : (name.startsWith("mac") ? "macosx" : name) + "-" + processor;
        return PLATFORMS.contains(platform) ? platform : null;
    }

    private static List<String> onPath() {
        List<String> programs = new ArrayList<>();
        String path = System.getenv("PATH");
        for (String command : COMMANDS) {
            for (String folder : (path == null ? "" : path).split(File.pathSeparator)) {
                File file = new File(folder, WINDOWS ? command + ".exe" : command);
                if (file.isAbsolute() && !folder.isEmpty() && file.isFile() && file.canExecute()) {
                    programs.add(file.getPath());
                }
            }
        }
        return programs;
    }

    private static Python resolved(Host host) throws IOException, LaunchException {
        String platform = platform();
        if (platform == null) {
            throw new LaunchException("macrojava found no Python on PATH, and has none to download for "
                    + System.getProperty("os.name") + " on " + System.getProperty("os.arch") + ". " + ADVICE);
        }
        Path jar;
        try {
            jar = host.resolvePython(platform);
        } catch (LaunchException failure) {
            throw new LaunchException("macrojava found no Python on PATH, and cannot download one. " + ADVICE
                    + "\n" + failure.getMessage(), failure);
        }
        String prefix = "org/bytedeco/cpython/" + platform + "/";
        Path home = Archives.unpacked(jar, prefix, Python::isNeeded, host.cache(), ARTIFACT);
        Python python = new Python(home.resolve(WINDOWS ? "python.exe" : PROGRAM).toString(), home);
        String fault = python.fault();
        if (fault != null) {
            String needs =
                    platform.startsWith("linux") ? " It needs glibc 2.35, which Alpine and older systems lack." : "";
            throw new LaunchException("macrojava found no Python on PATH, and the one that it downloaded does not run."
                    + needs + " " + ADVICE + "\n" + fault);
        }
        return python;
    }

    /** Leaves out C headers, manuals and Python's own tests, which are most of the files. */
    private static boolean isNeeded(String name) {
        return !name.matches("(include|share|bin|libs)/.*|lib/(python[\\d.]+/)?(test|idlelib|ensurepip)/.*");
    }

    /** How to run it, with what it prints on either stream coming as UTF-8 on standard output. */
    ProcessBuilder command(String... arguments) {
        List<String> words = new ArrayList<>(Arrays.asList(arguments));
        words.add(0, program);
        ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
        Map<String, String> environment = builder.environment();
        if (home != null) { // these belong to some other Python
            environment.remove("PYTHONHOME");
            environment.remove("PYTHONPATH");
            environment.put("PYTHONNOUSERSITE", "1");
        }
        if (home != null && WINDOWS) { // the C runtime is in lib
            String key = environment.keySet().stream().filter("PATH"::equalsIgnoreCase).findAny().orElse("PATH");
            environment.merge(key, home.resolve("lib").toString(), (path, lib) -> path + File.pathSeparator + lib);
        }
        environment.remove("PYTHONSAFEPATH"); // it would hide the folder of launch.py
        environment.put("PYTHONIOENCODING", "utf-8");
        return builder;
    }

    /** Why macrojava cannot run on it; null if it can. */
    private String fault() {
        try {
            Process process = command("-c", PROBE).start();
            process.getOutputStream().close();
            try (BufferedReader printed = linesOf(process)) {
                List<String> lines = printed.lines().collect(Collectors.toList());
                if (lines.stream().anyMatch(line -> line.startsWith("suitable "))) {
                    return null;
                }
                return lines.isEmpty() ? "it did not answer as Python does" : String.join("\n", lines);
            }
        } catch (IOException failure) {
            return failure.getMessage();
        }
    }

    static BufferedReader linesOf(Process process) {
        return new BufferedReader(new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8));
    }
}
