package $macrojava;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import javax.tools.SimpleJavaFileObject;

/** A source or a class file whose content is fetched once, when javac first reads it. */
final class MemoryFile extends SimpleJavaFileObject {
    interface Content {
        byte[] read() throws IOException;
    }

    private static final URI NOWHERE = URI.create("memory:/file");

    final String binaryName;
    private final Content content;
    private byte[] bytes;

    MemoryFile(String binaryName, Kind kind, Content content) {
        super(NOWHERE, kind);
        this.binaryName = binaryName;
        this.content = content;
    }

    /** A text is not encoded, since it may hold half a surrogate pair. */
    static SimpleJavaFileObject source(String simpleName, String text) {
        return new SimpleJavaFileObject(NOWHERE, Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreErrors) {
                return text;
            }

            @Override
            public String getName() {
                return simpleName + ".java";
            }

            @Override
            public boolean isNameCompatible(String name, Kind kind) {
                return name.equals(simpleName);
            }
        };
    }

    private byte[] bytes() throws IOException {
        if (bytes == null) {
            bytes = content.read();
        }
        return bytes;
    }

    @Override
    public InputStream openInputStream() throws IOException {
        return new ByteArrayInputStream(bytes());
    }

    @Override
    public CharSequence getCharContent(boolean ignoreErrors) throws IOException {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    @Override
    public String getName() {
        return binaryName.replace('.', '/') + kind.extension;
    }

    @Override
    public boolean isNameCompatible(String simpleName, Kind other) {
        return other == kind && (binaryName.equals(simpleName) || binaryName.endsWith("." + simpleName));
    }
}
