package $macrojava;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;

/** What a type has, in an order that is the same for a source and for its stub, and in every JDK. */
final class Members {
    /** {@code owner} is the supertype that declares it, and {@code type} has that one's arguments put in. */
    record Member(Element element, DeclaredType owner, TypeMirror type) {}

    private Members() {}

    /** A record's components, then what is written, then the methods that Java declares by itself. */
    static List<Element> own(TypeElement type, Compilation javac) {
        ClassTree tree = type.getKind() == ElementKind.RECORD ? javac.trees.getTree(type) : null;
        return type.getEnclosedElements().stream()
                .filter(each ->
                        each.getKind() != ElementKind.RECORD_COMPONENT && each.getKind() != ElementKind.STATIC_INIT)
                .filter(each -> !each.getSimpleName().toString().startsWith(Holes.NAME))
                .map(Element.class::cast)
                .sorted(Comparator.comparingInt(each -> rank(each, type, tree)))
                .toList();
    }

    private static int rank(Element member, TypeElement type, ClassTree record) {
        List<? extends RecordComponentElement> components = type.getRecordComponents();
        String name = member.getSimpleName().toString();
        int arity = member instanceof ExecutableElement method
                ? method.getParameters().size()
                : -1;
        for (int index = 0; index < components.size() && arity <= 0; index++) {
            if (components.get(index).getSimpleName().contentEquals(name)) {
                return index - components.size();
            }
        }
        if (type.getKind() == ElementKind.ENUM) {
            boolean takesString = arity == 1
                    && ((ExecutableElement) member)
                            .getParameters()
                            .get(0)
                            .asType()
                            .toString()
                            .equals("java.lang.String");
            return List.of("values/0", "valueOf/String").indexOf(name + "/" + (takesString ? "String" : arity)) + 1;
        }
        boolean isImplicit = record != null
                && record.getMembers().stream()
                        .noneMatch(each -> each instanceof MethodTree method
                                && method.getName().contentEquals(name)
                                && method.getParameters().size() == arity);
        return isImplicit ? List.of("toString/0", "hashCode/0", "equals/1").indexOf(name + "/" + arity) + 1 : 0;
    }

    /** Its own, then those that it inherits, nearest first. */
    static List<Member> all(TypeMirror type, Predicate<Element> wanted, Compilation javac) {
        var found = new ArrayList<Member>();
        var byName = new HashMap<String, List<Member>>();
        List<DeclaredType> owners = ancestry(type, javac);
        for (DeclaredType owner : owners) {
            for (Element each : own((TypeElement) owner.asElement(), javac)) {
                if (!wanted.test(each)
                        || owner != owners.get(0)
                                && !isInherited(each, owners.get(0).asElement(), javac)) {
                    continue;
                }
                var member = new Member(each, owner, javac.types.asMemberOf(owner, each));
                var namesakes = byName.computeIfAbsent(each.getSimpleName().toString(), name -> new ArrayList<>());
                Member rival = namesakes.stream()
                        .filter(other -> hides(other, member, javac))
                        .findFirst()
                        .orElse(null);
                // Of two interfaces, the one met later may be the nearer.
                if (rival != null
                        && rival.owner.asElement().getKind().isInterface()
                        && javac.types.isSubtype(javac.types.erasure(owner), javac.types.erasure(rival.owner))) {
                    found.remove(rival);
                    namesakes.remove(rival);
                    rival = null;
                }
                if (rival == null) {
                    found.add(member);
                    namesakes.add(member);
                }
            }
        }
        return found;
    }

    private static boolean hides(Member one, Member other, Compilation javac) {
        if (one.owner == other.owner || one.element.getClass() != other.element.getClass()) {
            return false;
        }
        return !(one.type instanceof ExecutableType method)
                || javac.types.isSubsignature(method, (ExecutableType) other.type);
    }

    private static boolean isInherited(Element member, Element heir, Compilation javac) {
        var modifiers = member.getModifiers();
        boolean inInterface = member.getEnclosingElement().getKind().isInterface();
        if (member.getKind() == ElementKind.CONSTRUCTOR
                || modifiers.contains(Modifier.PRIVATE)
                || inInterface && member.getKind() == ElementKind.METHOD && modifiers.contains(Modifier.STATIC)) {
            return false;
        }
        return modifiers.contains(Modifier.PUBLIC)
                || !heir.getKind().isInterface()
                        && (modifiers.contains(Modifier.PROTECTED)
                                || javac.elements.getPackageOf(member).equals(javac.elements.getPackageOf(heir)));
    }

    /** The type and all its supertypes: the classes, then the interfaces. An interface has Object last. */
    static List<DeclaredType> ancestry(TypeMirror type, Compilation javac) {
        var found = new LinkedHashMap<Element, DeclaredType>();
        gather(type, found, javac);
        boolean isInterface =
                !found.isEmpty() && found.keySet().iterator().next().getKind().isInterface();
        return found.values().stream()
                .sorted(Comparator.comparing(each -> each.asElement().getKind().isInterface() != isInterface))
                .toList();
    }

    private static void gather(TypeMirror type, Map<Element, DeclaredType> found, Compilation javac) {
        if (type.getKind() != TypeKind.DECLARED
                || found.putIfAbsent(javac.types.asElement(type), (DeclaredType) type) == null) {
            supertypes(type, javac).forEach(each -> gather(each, found, javac));
        }
    }

    /** The direct ones. Those of a type variable or a wildcard are its bounds. */
    static List<? extends TypeMirror> supertypes(TypeMirror type, Compilation javac) {
        return switch (type.getKind()) {
            case INTERSECTION -> Intersections.bounds((IntersectionType) type, javac);
            case TYPEVAR -> {
                TypeMirror bound = ((TypeVariable) type).getUpperBound();
                if (bound.getKind() != TypeKind.INTERSECTION) {
                    yield List.of(bound);
                }
                yield Descriptions.isExact(type) ? ((IntersectionType) bound).getBounds() : supertypes(bound, javac);
            }
            case WILDCARD -> {
                TypeMirror bound = ((WildcardType) type).getExtendsBound();
                yield List.of(bound == null ? javac.named("java.lang.Object").asType() : bound);
            }
            case ARRAY -> javac.types.directSupertypes(type).stream()
                    .flatMap(each -> (each instanceof IntersectionType all ? all.getBounds() : List.of(each)).stream())
                    .toList();
            case DECLARED -> {
                List<? extends TypeMirror> direct = javac.types.directSupertypes(type);
                boolean extendsInterfaces =
                        javac.types.asElement(type).getKind().isInterface() && direct.size() > 1;
                yield extendsInterfaces ? direct.subList(1, direct.size()) : direct;
            }
            default -> List.of();
        };
    }

    /** With those that javac could not find, which it leaves out of an element's own list or not as it sees fit. */
    static List<? extends TypeMirror> interfaces(TypeElement type, Compilation javac) {
        TreePath path = javac.trees.getPath(type);
        if (path == null || type.getKind() == ElementKind.ANNOTATION_TYPE) {
            return type.getInterfaces();
        }
        List<? extends Tree> written = ((ClassTree) path.getLeaf()).getImplementsClause();
        return written.stream()
                .map(each -> javac.typeOf(path, each))
                .filter(each -> each != null)
                .toList();
    }

    /** In the order of the {@code permits} clause or, without one, of the file. */
    static List<TypeMirror> permitted(TypeElement type, Compilation javac) {
        var found = new ArrayList<TypeMirror>(
                type.getKind() == ElementKind.ENUM ? List.of() : type.getPermittedSubclasses());
        found.removeIf(each -> each.getKind() != TypeKind.DECLARED);
        TreePath path = found.isEmpty() ? null : javac.trees.getPath(type);
        if (path != null) {
            var written = ((ClassTree) path.getLeaf())
                    .getPermitsClause().stream()
                            .map(each -> javac.elementOf(path, each))
                            .toList();
            found.sort(Comparator.comparingLong(each -> written.isEmpty()
                    ? javac.start(javac.trees.getTree(javac.types.asElement(each)))
                    : written.indexOf(javac.types.asElement(each))));
        }
        return found;
    }

    /**
     * With the arguments that it hands straight to its parent: the {@code Some} of an {@code Option<A>} is a {@code
     * Some<A>}.
     */
    static TypeMirror asSubtype(TypeMirror subtype, DeclaredType parent, Compilation javac) {
        var element = (TypeElement) javac.types.asElement(subtype);
        if (parent.getTypeArguments().isEmpty()) {
            return javac.types.erasure(subtype);
        }
        List<? extends TypeMirror> handed = ancestry(element.asType(), javac).stream()
                .filter(each -> each.asElement().equals(parent.asElement()))
                .findFirst()
                .map(DeclaredType::getTypeArguments)
                .orElse(List.of());
        TypeMirror[] arguments = element.getTypeParameters().stream()
                .map(each -> handed.indexOf(each.asType()))
                .map(at -> at < 0
                        ? javac.types.getWildcardType(null, null)
                        : parent.getTypeArguments().get(at))
                .toArray(TypeMirror[]::new);
        boolean isInner = ((DeclaredType) element.asType()).getEnclosingType().getKind() == TypeKind.DECLARED;
        return isInner ? javac.types.erasure(subtype) : javac.types.getDeclaredType(element, arguments);
    }

    /** The component that a record's field is for, or null. */
    static RecordComponentElement componentOf(Element field) {
        if (field.getKind() != ElementKind.FIELD) {
            return null;
        }
        return ((TypeElement) field.getEnclosingElement())
                .getRecordComponents().stream()
                        .filter(each -> each.getSimpleName().equals(field.getSimpleName()))
                        .findFirst()
                        .orElse(null);
    }

    /** Those whose type is known. A record's field also has those of its component. */
    static List<AnnotationMirror> annotations(Element element) {
        var found = new LinkedHashMap<Element, AnnotationMirror>();
        RecordComponentElement component = componentOf(element);
        for (Element holder : component == null ? List.of(element) : List.of(component, element)) {
            for (AnnotationMirror each : holder.getAnnotationMirrors()) {
                if (each.getAnnotationType().getKind() == TypeKind.DECLARED) {
                    found.putIfAbsent(each.getAnnotationType().asElement(), each);
                }
            }
        }
        return List.copyOf(found.values());
    }
}
