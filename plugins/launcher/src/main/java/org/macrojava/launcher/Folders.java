package org.macrojava.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Lists and copies trees of files. A file's name is its place in its tree, with {@code /} between folders. */
public final class Folders {
    private Folders() {}

    /** The files below a folder, by name. As macrojava does, it follows links and skips hidden names. */
    public static SortedMap<String, Path> list(Path folder) throws IOException {
        SortedMap<String, Path> files = new TreeMap<>();
        if (!Files.isDirectory(folder)) {
            return files;
        }
        Files.walkFileTree(folder, EnumSet.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE,
                new SimpleFileVisitor<Path>() {
                    @Override
                    public FileVisitResult preVisitDirectory(Path at, BasicFileAttributes attributes) {
                        return at.equals(folder) || isShown(at) ? FileVisitResult.CONTINUE
                                : FileVisitResult.SKIP_SUBTREE;
                    }

                    @Override
                    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                        if (attributes.isRegularFile() && isShown(file)) {
                            files.put(nameOf(file, folder), file);
                        }
                        return FileVisitResult.CONTINUE;
                    }

                    @Override
                    public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
                        if (failure instanceof FileSystemLoopException) {
                            return FileVisitResult.CONTINUE;
                        }
                        throw failure;
                    }
                });
        return files;
    }

    private static boolean isShown(Path path) {
        String name = path.getFileName().toString();
        return !name.startsWith(".") && !name.equals("__pycache__");
    }

    public static String nameOf(Path file, Path folder) {
        return folder.relativize(file).toString().replace(File.separatorChar, '/');
    }

    /** The path with its links followed, as far as it exists, so that two spellings of one file compare equal. */
    public static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException missing) {
            return path.getParent() == null ? path : real(path.getParent()).resolve(path.getFileName());
        }
    }

    /** Makes the folder hold these files and no others. */
    public static void mirror(Map<String, Path> files, Path folder) throws IOException {
        update(files, folder, list(folder).keySet());
    }

    /**
     * Copies files into a folder, and deletes those of {@code before} that are not among them. A file that is the
     * same already keeps its time, so that nothing is compiled again.
     */
    public static void update(Map<String, Path> files, Path folder, Collection<String> before) throws IOException {
        // First, since on a disk that ignores case, a renamed file's new name is its old one.
        for (String name : before) {
            if (!files.containsKey(name)) {
                remove(folder.resolve(name), folder);
            }
        }
        Files.createDirectories(folder);
        for (Map.Entry<String, Path> each : files.entrySet()) {
            write(folder.resolve(each.getKey()), Files.readAllBytes(each.getValue()));
        }
    }

    static void write(Path file, byte[] content) throws IOException {
        if (!Files.isRegularFile(file) || !Arrays.equals(Files.readAllBytes(file), content)) {
            Files.createDirectories(file.getParent());
            Files.write(file, content);
        }
    }

    private static void remove(Path file, Path top) throws IOException {
        try {
            for (Path at = file; !at.equals(top); at = at.getParent()) {
                Files.deleteIfExists(at);
            }
        } catch (DirectoryNotEmptyException expected) {
            // That folder and those above it are still in use.
        }
    }

    static void delete(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toArray(Path[]::new)) {
                Files.delete(path);
            }
        }
    }
}
