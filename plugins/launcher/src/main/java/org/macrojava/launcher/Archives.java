package org.macrojava.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Unpacks a folder of a jar into a cache that several builds may use at once. */
final class Archives {
    private Archives() {}

    /**
     * The unpacked folder. Its name holds a digest of the content, so it is made once and never changed, and it
     * appears whole or not at all.
     */
    static Path unpacked(Path jar, String prefix, Predicate<String> wanted, Path cache, String label)
            throws IOException {
        try (ZipFile archive = new ZipFile(jar.toFile())) {
            List<ZipEntry> entries = archive.stream()
                    .filter(entry -> !entry.isDirectory() && entry.getName().startsWith(prefix))
                    .filter(entry -> wanted.test(entry.getName().substring(prefix.length())))
                    .collect(Collectors.toList());
            Path target = cache.resolve(label + "-" + digest(entries));
            if (Files.isDirectory(target)) {
                return target;
            }
            // Not createTempDirectory, whose folder only its owner may read.
            Path partial = Files.createDirectories(cache.resolve("partial-" + UUID.randomUUID()));
            try {
                for (ZipEntry entry : entries) {
                    extract(archive, entry, partial, entry.getName().substring(prefix.length()));
                }
                Files.move(partial, target);
            } catch (IOException failure) {
                Folders.delete(partial);
                if (!Files.isDirectory(target)) { // or another build was faster
                    throw failure;
                }
            }
            return target;
        }
    }

    private static void extract(ZipFile archive, ZipEntry entry, Path folder, String name) throws IOException {
        Path file = folder.resolve(name).normalize();
        if (!file.startsWith(folder.normalize())) {
            throw new IOException(archive.getName() + " has an entry outside its folder: " + entry.getName());
        }
        Files.createDirectories(file.getParent());
        try (InputStream content = archive.getInputStream(entry)) {
            Files.copy(content, file);
        }
        // A jar keeps no permissions, and the programs are at the top.
        if (!name.contains("/")) {
            file.toFile().setExecutable(true, false);
        }
    }

    private static String digest(List<ZipEntry> entries) {
        String listing = entries.stream()
                .map(entry -> entry.getName() + " " + entry.getSize() + " " + entry.getCrc())
                .sorted()
                .collect(Collectors.joining("\n"));
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(listing.getBytes(StandardCharsets.UTF_8));
            return String.format("%064x", new BigInteger(1, digest)).substring(0, 16);
        } catch (NoSuchAlgorithmException impossible) {
            throw new AssertionError("every Java has SHA-256", impossible);
        }
    }
}
