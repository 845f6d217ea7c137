package $macrojava;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.tools.JavaFileObject.Kind;

/**
 * The API of an earlier Java, as class files.
 *
 * <p>With {@code --release}, each task opens the JDK's table of old APIs again, which takes several times as long as
 * the rest of it. So only one task has that option, and the others read stubs of the classes that it sees.
 */
final class Release {
    private final Compilation javac;

    Release(int number) throws IOException {
        try {
            var options = List.of("-proc:none", "--release", String.valueOf(number));
            javac = Compilation.alone(null, options, ignored -> {}, "Empty", "");
        } catch (IllegalArgumentException unsupported) {
            throw new Platform.Unusable("the release is %d, which the javac of JDK %d does not support"
                    .formatted(number, Runtime.version().feature()));
        }
    }

    /** {@code module} is null before Java 9. */
    List<MemoryFile> classes(String module, String packageName) {
        ModuleElement holder = module == null ? null : javac.elements.getModuleElement(module);
        PackageElement found = holder == null
                ? javac.elements.getPackageElement(packageName)
                : javac.elements.getPackageElement(holder, packageName);
        var files = new ArrayList<MemoryFile>();
        for (TypeElement each : Stubs.withNested(found == null ? List.of() : found.getEnclosedElements())) {
            String name = javac.elements.getBinaryName(each).toString();
            files.add(new MemoryFile(name, Kind.CLASS, () -> new Stubs(javac, each).bytes()));
        }
        return files;
    }
}
