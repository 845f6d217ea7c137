package $macrojava;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import javax.tools.JavaFileObject;
import javax.tools.JavaFileObject.Kind;
import javax.tools.StandardLocation;

/** The files of a task that has a single source. The project is on its class path. */
final class SingleFiles extends PlatformFiles {
    /** Where the project's files are when they replace some of a module of the JDK. */
    private enum Patch implements Location {
        FILES;

        @Override
        public String getName() {
            return "the project";
        }

        @Override
        public boolean isOutputLocation() {
            return false;
        }
    }

    private final Sight sight;
    private final String patched;

    /** {@code patched} is the JDK's module that the source belongs to, or null. */
    SingleFiles(Sight sight, String patched) {
        super(sight.platform());
        this.sight = sight;
        this.patched = patched;
    }

    @Override
    public Iterable<JavaFileObject> list(Location location, String name, Set<Kind> kinds, boolean recurse)
            throws IOException {
        if (location != Patch.FILES && location != StandardLocation.CLASS_PATH) {
            return super.list(location, name, kinds, recurse);
        }
        return kinds.contains(Kind.CLASS) ? sight.list(name, location != Patch.FILES) : List.of();
    }

    @Override
    public boolean hasLocation(Location location) {
        return location == StandardLocation.PATCH_MODULE_PATH
                ? patched != null
                : location == Patch.FILES || super.hasLocation(location);
    }

    @Override
    public Location getLocationForModule(Location location, String module) throws IOException {
        if (location == StandardLocation.PATCH_MODULE_PATH) {
            return module.equals(patched) ? Patch.FILES : null;
        }
        return super.getLocationForModule(location, module);
    }

    @Override
    public Location getLocationForModule(Location location, JavaFileObject file) {
        return location == StandardLocation.PATCH_MODULE_PATH && patched != null ? Patch.FILES : null;
    }

    @Override
    public String inferModuleName(Location location) throws IOException {
        return location == Patch.FILES ? patched : super.inferModuleName(location);
    }

    @Override
    public JavaFileObject getJavaFileForInput(Location location, String name, Kind kind) throws IOException {
        return location == Patch.FILES ? null : super.getJavaFileForInput(location, name, kind);
    }
}
