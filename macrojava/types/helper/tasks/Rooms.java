package $macrojava;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.tools.JavaFileObject;
import javax.tools.JavaFileObject.Kind;
import javax.tools.StandardLocation;

/**
 * The files of a {@link SharedTask}: modules that are empty at first, and read the JDK but not each other.
 *
 * <pre>module $jdk { requires transitive java.sql; ... }   module $0 { requires $jdk; }   module $1 { ...</pre>
 */
final class Rooms extends PlatformFiles {
    /** javac reads a room's source when it is asked for this class, which is not in it. */
    static final String TEXT = Hole.class.getPackageName() + ".$Text";

    /** An empty class. */
    static final String END = Hole.class.getPackageName() + ".$End";

    /** One module. It stands both for the module's sources and for its classes. */
    static final class Room implements Location {
        private final String name;
        private final JavaFileObject descriptor;
        private final Map<String, List<JavaFileObject>> listings = new HashMap<>();
        private Sight sight;
        private JavaFileObject text;

        private Room(String name, String requires) {
            this.name = name;
            descriptor = MemoryFile.source("module-info", "module " + name + " { " + requires + " }");
        }

        void furnish(Sight sight, JavaFileObject text) {
            this.sight = sight;
            this.text = text;
        }

        /** javac asks twice, for the classes and for the sources, and picks those out by itself. */
        private List<JavaFileObject> list(String packageName) throws IOException {
            if (!listings.containsKey(packageName)) {
                List<JavaFileObject> found = sight.list(packageName, true);
                if (packageName.equals(Hole.class.getPackageName())) {
                    byte[] end = ("package " + packageName + "; class $End { }").getBytes(StandardCharsets.UTF_8);
                    found.addAll(List.of(text, new MemoryFile(END, Kind.SOURCE, () -> end)));
                } else if (found.isEmpty()) {
                    // For `import shop.*`, javac would take another module's package in the place of an empty one.
                    found.add(new MemoryFile(Sight.qualified(packageName, "$none"), Kind.CLASS, () -> new byte[0]));
                }
                listings.put(packageName, found);
            }
            return listings.get(packageName);
        }

        @Override
        public String getName() {
            return name;
        }

        @Override
        public boolean isOutputLocation() {
            return false;
        }
    }

    private static final Room JDK = new Room(
            "$jdk",
            Platform.VISIBLE_MODULES.stream()
                    .filter(each -> !each.equals("java.base"))
                    .map(each -> "requires transitive " + each + ";")
                    .collect(Collectors.joining()));

    /** The only one whose files javac may read at present, or null. */
    Room open;

    private final Map<String, Room> byName = new LinkedHashMap<>(Map.of(JDK.name, JDK));

    Rooms(Platform platform) {
        super(platform);
    }

    Room add() {
        var room = new Room("$" + byName.size(), "requires " + JDK.name + ";");
        byName.put(room.name, room);
        return room;
    }

    List<JavaFileObject> descriptors() {
        return byName.values().stream().map(each -> each.descriptor).toList();
    }

    @Override
    public Iterable<JavaFileObject> list(Location location, String name, Set<Kind> kinds, boolean recurse)
            throws IOException {
        if (!(location instanceof Room room)) {
            return location == StandardLocation.CLASS_PATH ? List.of() : super.list(location, name, kinds, recurse);
        }
        if (room.sight != null && room != open) {
            throw new IllegalStateException("javac looks into the module of another file, for " + name);
        }
        return room.sight == null ? List.of() : room.list(name);
    }

    @Override
    public String inferBinaryName(Location location, JavaFileObject file) {
        return location instanceof Room room && file == room.text ? TEXT : super.inferBinaryName(location, file);
    }

    @Override
    public boolean hasLocation(Location location) {
        return location instanceof Room || holdsRooms(location) || super.hasLocation(location);
    }

    private static boolean holdsRooms(Location location) {
        return location == StandardLocation.MODULE_SOURCE_PATH || location == StandardLocation.CLASS_OUTPUT;
    }

    @Override
    public Iterable<Set<Location>> listLocationsForModules(Location location) throws IOException {
        return holdsRooms(location) ? List.of(Set.copyOf(byName.values())) : super.listLocationsForModules(location);
    }

    @Override
    public Location getLocationForModule(Location location, String module) throws IOException {
        return holdsRooms(location) ? byName.get(module) : super.getLocationForModule(location, module);
    }

    @Override
    public Location getLocationForModule(Location location, JavaFileObject file) {
        return byName.values().stream()
                .filter(each -> each.descriptor == file)
                .findFirst()
                .orElse(open);
    }

    @Override
    public String inferModuleName(Location location) throws IOException {
        return location instanceof Room room ? room.name : super.inferModuleName(location);
    }

    @Override
    public JavaFileObject getJavaFileForInput(Location location, String name, Kind kind) throws IOException {
        if (location instanceof Room room) {
            return kind == Kind.SOURCE ? room.descriptor : null;
        }
        return super.getJavaFileForInput(location, name, kind);
    }
}
