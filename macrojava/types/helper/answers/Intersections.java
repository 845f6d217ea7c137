package $macrojava;

import com.sun.source.tree.IntersectionTypeTree;
import com.sun.source.util.TreePathScanner;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * The order of an intersection's bounds, the first of which gives it its name.
 *
 * <p>JDK 17 infers them in the order in which its task has met their names, which depends on the files before.
 */
final class Intersections {
    private Intersections() {}

    /** Those of a cast as written. Else the class, and then the interfaces: the deepest first, and by name. */
    static List<? extends TypeMirror> bounds(IntersectionType type, Compilation javac) {
        if (javac.intersectionCasts().contains(type.toString())) {
            return type.getBounds();
        }
        var bounds = new ArrayList<TypeMirror>(type.getBounds());
        bounds.sort(Comparator.comparing((TypeMirror each) -> isInterface(each, javac))
                .thenComparing(each -> -depth(each, javac))
                .thenComparing(each -> javac.types.erasure(each).toString()));
        return bounds;
    }

    private static boolean isInterface(TypeMirror type, Compilation javac) {
        return type.getKind() == TypeKind.DECLARED
                && javac.types.asElement(type).getKind().isInterface();
    }

    private static int depth(TypeMirror type, Compilation javac) {
        return type.getKind() != TypeKind.DECLARED
                ? 0
                : javac.types.directSupertypes(type).stream()
                        .mapToInt(each -> depth(each, javac) + 1)
                        .max()
                        .orElse(0);
    }

    /** The text of each intersection that a file casts to. */
    static List<String> castsIn(Compilation javac) {
        var found = new ArrayList<String>();
        new TreePathScanner<Void, Void>() {
            @Override
            public Void visitIntersectionType(IntersectionTypeTree tree, Void nothing) {
                found.add(String.valueOf(javac.trees.getTypeMirror(getCurrentPath())));
                return null;
            }
        }.scan(javac.unit, null);
        return found;
    }
}
