package $macrojava;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.JavaFileObject.Kind;
import javax.tools.StandardLocation;

/** Gives a task the JDK, from memory. A subclass adds the project and the class path. */
abstract class PlatformFiles extends ForwardingJavaFileManager<JavaFileManager> {
    private final Platform platform;

    PlatformFiles(Platform platform) {
        super(platform.files);
        this.platform = platform;
    }

    @Override
    public Iterable<JavaFileObject> list(Location location, String name, Set<Kind> kinds, boolean recurse)
            throws IOException {
        return kinds.contains(Kind.CLASS) ? Collections.unmodifiableList(platform.classes(location, name)) : List.of();
    }

    /** Only a module's descriptor is asked for in this way. */
    @Override
    public JavaFileObject getJavaFileForInput(Location location, String name, Kind kind) throws IOException {
        return location == StandardLocation.CLASS_PATH || kind != Kind.CLASS ? null : platform.descriptor(location);
    }

    @Override
    public String inferBinaryName(Location location, JavaFileObject file) {
        return file instanceof MemoryFile own ? own.binaryName : super.inferBinaryName(location, file);
    }

    @Override
    public boolean isSameFile(FileObject one, FileObject other) {
        return one.equals(other);
    }

    @Override
    public boolean contains(Location location, FileObject file) {
        return true;
    }

    /** No plugin of the class path is ever loaded. */
    @Override
    public ClassLoader getClassLoader(Location location) {
        return ClassLoader.getPlatformClassLoader();
    }

    /** The platform outlives the task. */
    @Override
    public void close() {}
}
