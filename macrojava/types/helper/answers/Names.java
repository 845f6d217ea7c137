package $macrojava;

import $macrojava.Members.Member;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;

/** Looks a simple name up among the members of the classes around a place, and then among the imports. */
final class Names {
    /**
     * {@code giver} is the enclosing or imported class that has the members, and {@code around} its tree if it
     * encloses the place. It is {@code certain} unless a class on the way has a supertype that is missing.
     * It is {@code shared} if other imports add members to the giver's.
     */
    record Meaning(List<Member> members, TypeElement giver, Tree around, boolean certain, boolean shared) {}

    private final Compilation javac;

    Names(Compilation javac) {
        this.javac = javac;
    }

    /** {@code kind} is {@code variable}, {@code method} or {@code type}. */
    static Predicate<Element> called(String name, String kind) {
        return each -> each.getSimpleName().contentEquals(name)
                && switch (kind) {
                    case "variable" -> each.getKind().isField();
                    case "method" -> each.getKind() == ElementKind.METHOD;
                    default -> each instanceof TypeElement;
                };
    }

    Meaning member(TreePath place, String name, String kind) {
        Predicate<Element> wanted = called(name, kind);
        boolean certain = true;
        for (TreePath at = place; at != null; at = at.getParentPath()) {
            if (at.getLeaf() instanceof ClassTree tree && javac.trees.getElement(at) instanceof TypeElement type) {
                List<Member> found = Members.all(type.asType(), wanted, javac);
                if (!found.isEmpty()) {
                    return new Meaning(found, type, tree, certain, false);
                }
                certain &= isComplete(type.asType());
            }
        }
        for (String last : List.of(name, "*")) {
            var found = new ArrayList<Member>();
            TypeElement giver = null;
            for (ImportTree each : javac.unit.getImports()) {
                if (each.isStatic()
                        && each.getQualifiedIdentifier() instanceof MemberSelectTree imported
                        && imported.getIdentifier().contentEquals(last)) {
                    TypeMirror owner = javac.typeOf(new TreePath(javac.unit), imported.getExpression());
                    certain &= owner != null && isComplete(owner);
                    if (owner != null
                            && found.addAll(Members.all(owner, wanted.and(Names::isImportable), javac))
                            && giver == null) {
                        giver = (TypeElement) javac.types.asElement(owner);
                    }
                }
            }
            if (giver != null) {
                long all = found.stream().map(Member::element).distinct().count();
                int own = Members.all(giver.asType(), wanted.and(Names::isImportable), javac).size();
                return new Meaning(found, giver, null, certain, all > own);
            }
        }
        return new Meaning(List.of(), null, null, certain, false);
    }

    private static boolean isImportable(Element member) {
        return member.getModifiers().contains(Modifier.STATIC)
                && !member.getModifiers().contains(Modifier.PRIVATE);
    }

    /** Whether all its supertypes were found, so that its members are all known. */
    boolean isComplete(TypeMirror type) {
        if (Descriptions.isUnknown(type)) {
            return false;
        }
        for (var each : Members.ancestry(type, javac)) {
            var element = (TypeElement) each.asElement();
            if (Descriptions.isUnknown(each)
                    || Descriptions.isUnknown(element.getSuperclass())
                    || Members.interfaces(element, javac).stream().anyMatch(Descriptions::isUnknown)) {
                return false;
            }
        }
        return true;
    }

    /** A type that the file declares at its top, imports, or has in its package or in java.lang; or null. */
    TypeElement topLevel(String name) {
        var onDemand = new ArrayList<String>();
        for (ImportTree each : javac.unit.getImports()) {
            if (!each.isStatic() && each.getQualifiedIdentifier() instanceof MemberSelectTree imported) {
                if (imported.getIdentifier().contentEquals(name)) {
                    return javac.named(imported.toString());
                } else if (imported.getIdentifier().contentEquals("*")) {
                    onDemand.add(imported.getExpression() + "." + name);
                }
            }
        }
        TypeElement own =
                javac.named(javac.unit.getPackageName() == null ? name : javac.unit.getPackageName() + "." + name);
        onDemand.add("java.lang." + name);
        return own != null
                ? own
                : onDemand.stream()
                        .map(javac::named)
                        .filter(each -> each != null && each.getModifiers().contains(Modifier.PUBLIC))
                        .findFirst()
                        .orElse(null);
    }
}
