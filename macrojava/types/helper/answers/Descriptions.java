package $macrojava;

import $macrojava.Members.Member;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;

/**
 * Types, members and annotations as JSON. A type with a part that javac could not find is null.
 *
 * <p>A description names only what a source can: a captured wildcard, an intersection and an anonymous class are
 * described as their nearest supertype that has a name.
 */
final class Descriptions {
    private final Compilation javac;
    private final Mirrors mirrors;

    Descriptions(Compilation javac, Mirrors mirrors) {
        this.javac = javac;
        this.mirrors = mirrors;
    }

    Json type(TypeMirror type) {
        return type == null ? null : type(type, new HashSet<>());
    }

    /** {@code open} holds what is being described further out, since a bound may hold itself. */
    private Json type(TypeMirror type, Set<TypeMirror> open) {
        if (!hasName(type)) {
            Json named = type(namedSupertype(type), open);
            boolean hasMore = named != null && type.getKind() != TypeKind.TYPEVAR;
            return hasMore ? named.with("exact", mirrors.remember(type)) : named;
        }
        return switch (type.getKind()) {
            case DECLARED -> declared((DeclaredType) type, open);
            case ARRAY -> around(
                    new Json().with("kind", "array"), "element", type(((ArrayType) type).getComponentType(), open));
            case TYPEVAR -> named("variable", ((TypeVariable) type).asElement().getSimpleName())
                    .with("key", mirrors.remember(type));
            case WILDCARD -> wildcard(
                    ((WildcardType) type).getExtendsBound(), ((WildcardType) type).getSuperBound(), open);
            case VOID -> named("void", "void");
            default -> type.getKind().isPrimitive() ? named("primitive", lower(type.getKind())) : null;
        };
    }

    private Json declared(DeclaredType type, Set<TypeMirror> open) {
        var element = (TypeElement) type.asElement();
        String binaryName = javac.elements.getBinaryName(element).toString();
        if (isUnknown(type)) {
            return null;
        }
        String kind = element.getKind() == ElementKind.ANNOTATION_TYPE ? "annotation" : lower(element.getKind());
        Json found = named(kind, element.getQualifiedName());
        if (Mirrors.isLocal(element)) {
            found.with("key", mirrors.remember(element.asType()));
        } else {
            found.with("binary", binaryName);
        }
        var arguments = new ArrayList<Json>();
        type.getTypeArguments().forEach(each -> arguments.add(argument(each, open)));
        if (element.getNestingKind() == NestingKind.MEMBER
                && type.getEnclosingType() instanceof DeclaredType outer
                && hasName(outer)) {
            found = around(found, "outer", declared(outer, open));
        }
        return found == null || arguments.contains(null) ? null : found.with("arguments", arguments);
    }

    private Json argument(TypeMirror type, Set<TypeMirror> open) {
        if (!open.add(type)) {
            return wildcard(null, null, open);
        }
        Json found;
        if (type.getKind() == TypeKind.WILDCARD || isExact(type)) {
            found = type(type, open);
        } else if (type instanceof TypeVariable captured
                && captured.getLowerBound().getKind() != TypeKind.NULL) {
            found = wildcard(null, captured.getLowerBound(), open);
        } else {
            found = wildcard(type, null, open);
        }
        open.remove(type);
        return found;
    }

    private Json wildcard(TypeMirror upper, TypeMirror lower, Set<TypeMirror> open) {
        Json found = named("wildcard", "?");
        if (lower != null) {
            return isExact(lower) ? around(found, "super", type(lower, open)) : found;
        }
        Json bound = upper == null ? null : type(upper, open);
        return upper == null || bound != null && "java.lang.Object".equals(bound.text("name"))
                ? found
                : around(found, "extends", bound);
    }

    static boolean isUnknown(TypeMirror type) {
        return type.getKind() == TypeKind.ERROR
                || type instanceof DeclaredType declared
                        && declared.asElement().toString().startsWith(Hole.class.getName());
    }

    private static boolean hasName(TypeMirror type) {
        return switch (type.getKind()) {
            case INTERSECTION, UNION -> false;
            case DECLARED -> !((DeclaredType) type).asElement().getSimpleName().isEmpty();
            case TYPEVAR -> !((TypeVariable) type)
                    .asElement()
                    .getSimpleName()
                    .toString()
                    .startsWith("<");
            default -> true;
        };
    }

    /** Whether its description means this very type, and no supertype. */
    static boolean isExact(TypeMirror type) {
        return type == null
                || hasName(type)
                        && switch (type.getKind()) {
                            case DECLARED -> ((DeclaredType) type)
                                    .getTypeArguments().stream().allMatch(Descriptions::isExact);
                            case ARRAY -> isExact(((ArrayType) type).getComponentType());
                            case WILDCARD -> isExact(((WildcardType) type).getExtendsBound())
                                    && isExact(((WildcardType) type).getSuperBound());
                            default -> true;
                        };
    }

    private TypeMirror namedSupertype(TypeMirror type) {
        if (type instanceof TypeVariable captured) {
            return captured.getUpperBound();
        }
        if (type.getKind() == TypeKind.UNION) {
            return ((DeclaredType) type).asElement().asType();
        }
        var all = type instanceof IntersectionType both
                ? Intersections.bounds(both, javac)
                : javac.types.directSupertypes(type);
        boolean startsWithObject = all.size() > 1 && all.get(0).toString().equals("java.lang.Object");
        return all.get(startsWithObject ? 1 : 0);
    }

    /** Leaves out those that are unknown. */
    List<Json> types(List<? extends TypeMirror> types) {
        return types.stream().map(this::type).filter(Objects::nonNull).toList();
    }

    Json member(Member member) {
        Element element = member.element();
        Json found = variable(element, member.type()).with("owner", type(member.owner()));
        if (element instanceof ExecutableElement method && member.type() instanceof ExecutableType signature) {
            var parameters = new ArrayList<Json>();
            for (VariableElement each : method.getParameters()) {
                parameters.add(variable(each, signature.getParameterTypes().get(parameters.size())));
            }
            boolean constructs = method.getKind() == ElementKind.CONSTRUCTOR;
            found.with(
                            "name",
                            constructs
                                    ? method.getEnclosingElement()
                                            .getSimpleName()
                                            .toString()
                                    : null)
                    .with("type", type(constructs ? member.owner() : signature.getReturnType()))
                    .with("type_parameters", types(signature.getTypeVariables()))
                    .with("parameters", parameters)
                    .with("throws", types(signature.getThrownTypes()))
                    .with("variadic", method.isVarArgs());
        }
        return found;
    }

    private Json variable(Element element, TypeMirror type) {
        String kind = element.getKind() == ElementKind.ENUM_CONSTANT ? "constant" : lower(element.getKind());
        // A class file does not keep `strictfp`.
        var modifiers = element.getModifiers().stream()
                .filter(each -> each != Modifier.STRICTFP)
                .sorted();
        return named(Members.componentOf(element) == null ? kind : "component", element.getSimpleName())
                .with("type", type(type))
                .with("modifiers", modifiers.map(Modifier::toString).toList())
                .with("annotations", annotations(element));
    }

    List<Json> annotations(Element element) {
        return Members.annotations(element).stream().map(this::annotation).toList();
    }

    /** The arguments are in the order of the annotation type's elements, with their defaults. */
    private Json annotation(AnnotationMirror annotation) {
        var arguments = new Json();
        var values = javac.elements.getElementValuesWithDefaults(annotation);
        for (Element each : annotation.getAnnotationType().asElement().getEnclosedElements()) {
            if (values.containsKey(each) && isKnown(values.get(each))) {
                arguments.with(each.getSimpleName().toString(), value(values.get(each)));
            }
        }
        return new Json()
                .with("annotation", annotation.getAnnotationType().asElement().toString())
                .with("arguments", arguments);
    }

    private Object value(AnnotationValue given) {
        Object value = given.getValue();
        if (value instanceof List<?> items) {
            return items.stream().map(each -> value((AnnotationValue) each)).toList();
        } else if (value instanceof AnnotationMirror annotation) {
            return annotation(annotation);
        } else if (value instanceof TypeMirror named) {
            return type(named);
        }
        return value instanceof VariableElement constant
                ? constant.getSimpleName().toString()
                : value;
    }

    /** javac gives a faulty value as a string such as {@code <error>}, which prints without quotes. */
    static boolean isKnown(AnnotationValue given) {
        Object value = given.getValue();
        if (value instanceof List<?> items) {
            return items.stream().allMatch(each -> isKnown((AnnotationValue) each));
        }
        return value instanceof String ? given.toString().startsWith("\"") && Stubs.isShort(value) : value != null;
    }

    private static Json named(String kind, CharSequence name) {
        return new Json().with("kind", kind).with("name", name.toString());
    }

    private static Json around(Json whole, String key, Json part) {
        return part == null ? null : whole.with(key, part);
    }

    private static String lower(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
