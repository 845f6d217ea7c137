package $macrojava;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;

/** Types as one class file spells them. A type that javac could not find becomes {@link Hole.Unknown}. */
final class Signatures {
    private static final String UNKNOWN = Hole.Unknown.class.getName().replace('.', '/');
    private static final String UNKNOWN_INTERFACE =
            Hole.UnknownInterface.class.getName().replace('.', '/');

    /** The member classes that have been named, which the class file must list. */
    final Set<TypeElement> nested = new LinkedHashSet<>();

    /** Whether a type was missing. */
    boolean incomplete;

    private final Compilation javac;

    Signatures(Compilation javac) {
        this.javac = javac;
    }

    String name(TypeElement type) {
        if (type.getEnclosingElement() instanceof TypeElement outer) {
            name(outer);
            nested.add(type);
        }
        return javac.elements.getBinaryName(type).toString().replace('.', '/');
    }

    String name(TypeMirror type, boolean isInterface) {
        if (type.getKind() == TypeKind.DECLARED) {
            return name((TypeElement) javac.types.asElement(type));
        }
        incomplete = true;
        return isInterface ? UNKNOWN_INTERFACE : UNKNOWN;
    }

    String erased(TypeMirror type) {
        return of(type.getKind() == TypeKind.ERROR ? type : javac.types.erasure(type));
    }

    String of(TypeMirror type) {
        return switch (type.getKind()) {
            case BOOLEAN -> "Z";
            case LONG -> "J";
            case BYTE, CHAR, DOUBLE, FLOAT, INT, SHORT, VOID -> type.getKind()
                    .name()
                    .substring(0, 1);
            case ARRAY -> "[" + of(((ArrayType) type).getComponentType());
            case TYPEVAR -> "T" + ((TypeVariable) type).asElement().getSimpleName() + ";";
            case WILDCARD -> wildcard((WildcardType) type);
            case DECLARED -> "L" + declared((DeclaredType) type) + ";";
            default -> "L" + name(type, false) + ";";
        };
    }

    private String wildcard(WildcardType type) {
        if (type.getSuperBound() != null) {
            return "-" + of(type.getSuperBound());
        }
        return type.getExtendsBound() == null ? "*" : "+" + of(type.getExtendsBound());
    }

    private String declared(DeclaredType type) {
        String name = name(type, false);
        if (type.getEnclosingType() instanceof DeclaredType outer
                && declared(outer).contains("<")) {
            name = declared(outer) + "." + type.asElement().getSimpleName();
        }
        return type.getTypeArguments().isEmpty() ? name : name + "<" + all(type.getTypeArguments()) + ">";
    }

    private String all(List<? extends TypeMirror> types) {
        return types.stream().map(this::of).collect(Collectors.joining());
    }

    String of(TypeElement type) {
        var out = new StringBuilder(parameters(type.getTypeParameters()));
        out.append(type.getSuperclass().getKind() == TypeKind.NONE ? "Ljava/lang/Object;" : of(type.getSuperclass()));
        for (TypeMirror each : Members.interfaces(type, javac)) {
            out.append(each.getKind() == TypeKind.DECLARED ? of(each) : "L" + name(each, true) + ";");
        }
        return out.toString();
    }

    String of(ExecutableElement method) {
        var out = new StringBuilder(parameters(method.getTypeParameters())).append('(');
        method.getParameters().forEach(each -> out.append(of(each.asType())));
        out.append(')').append(of(method.getReturnType()));
        method.getThrownTypes().forEach(each -> out.append('^').append(of(each)));
        return out.toString();
    }

    private String parameters(List<? extends TypeParameterElement> parameters) {
        var out = new StringBuilder();
        for (TypeParameterElement each : parameters) {
            List<? extends TypeMirror> bounds = each.getBounds();
            boolean hasNoClass = !bounds.isEmpty()
                    && bounds.get(0) instanceof DeclaredType first
                    && first.asElement().getKind().isInterface();
            out.append(each.getSimpleName()).append(hasNoClass ? ":" : "");
            bounds.forEach(bound -> out.append(':').append(of(bound)));
            out.append(bounds.isEmpty() ? ":Ljava/lang/Object;" : "");
        }
        return parameters.isEmpty() ? "" : "<" + out + ">";
    }
}
