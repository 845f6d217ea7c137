package $macrojava;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.TypeParameterTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Locale;
import java.util.Map;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;

/**
 * Turns a description back into javac's type. It may come from another probe of the same file.
 *
 * <p>What has no canonical name has a key, made of its name and those of the declarations around it.
 */
final class Mirrors {
    private final Compilation javac;
    private final Map<String, TypeMirror> byKey = new HashMap<>();
    private final Map<TypeMirror, String> keys = new IdentityHashMap<>();
    private final int probe;

    Mirrors(Compilation javac, int probe) {
        this.javac = javac;
        this.probe = probe;
        new TreePathScanner<Void, Void>() {
            @Override
            public Void visitClass(ClassTree tree, Void nothing) {
                if (javac.trees.getElement(getCurrentPath()) instanceof TypeElement type && isLocal(type)) {
                    remember(type.asType());
                }
                return super.visitClass(tree, nothing);
            }

            @Override
            public Void visitTypeParameter(TypeParameterTree tree, Void nothing) {
                TypeMirror type = javac.trees.getTypeMirror(getCurrentPath());
                if (type != null) {
                    remember(type);
                }
                return null;
            }
        }.scan(javac.unit, null);
    }

    static boolean isLocal(Element type) {
        Element outer = type.getEnclosingElement();
        return outer instanceof TypeElement ? isLocal(outer) : outer == null || outer.getKind() != ElementKind.PACKAGE;
    }

    String remember(TypeMirror type) {
        return keys.computeIfAbsent(type, unseen -> {
            var key = new StringBuilder();
            Element element = javac.types.asElement(type);
            if (element == null || element.getSimpleName().isEmpty()) {
                key.append(probe).append(':').append(keys.size()); // with no name, it means nothing to
                // another probe
            }
            for (;
                    element != null && element.getKind() != ElementKind.PACKAGE;
                    element = element.getEnclosingElement()) {
                key.append(element.getKind() == ElementKind.METHOD ? element.toString() : element.getSimpleName())
                        .append('/');
            }
            while (byKey.putIfAbsent(key.toString(), type) != null) {
                key.append('+');
            }
            return key.toString();
        });
    }

    /** Whether a type variable or a local class of the file has this name. */
    boolean declares(String name) {
        return byKey.keySet().stream().anyMatch(key -> key.startsWith(name + "/"));
    }

    /** Null if this probe has no such type. */
    TypeMirror of(Json type) {
        Types types = javac.types;
        if (type == null || byKey.containsKey(type.text("exact"))) {
            return type == null ? null : byKey.get(type.text("exact"));
        }
        return switch (type.text("kind")) {
            case "void" -> types.getNoType(TypeKind.VOID);
            case "primitive" -> types.getPrimitiveType(
                    TypeKind.valueOf(type.text("name").toUpperCase(Locale.ROOT)));
            case "variable" -> byKey.get(type.text("key"));
            case "wildcard" -> types.getWildcardType(of(type.object("extends")), of(type.object("super")));
            case "array" -> {
                TypeMirror element = of(type.object("element"));
                yield element == null ? null : types.getArrayType(element);
            }
            default -> declared(type);
        };
    }

    private TypeMirror declared(Json type) {
        TypeMirror local = byKey.get(type.text("key"));
        var element = local != null
                ? (TypeElement) javac.types.asElement(local)
                : type.has("key") ? null : javac.named(type.text("name"));
        TypeMirror[] arguments =
                type.list("arguments", Json.class).stream().map(this::of).toArray(TypeMirror[]::new);
        if (element == null || Arrays.asList(arguments).contains(null)) {
            return null;
        }
        if (local != null && !(element.getEnclosingElement() instanceof TypeElement)) {
            TypeMirror outer = ((DeclaredType) local).getEnclosingType();
            boolean inGeneric = outer instanceof DeclaredType around
                    && !javac.types.isSameType(around, javac.types.erasure(around));
            if (inGeneric) {
                return local; // javac's API cannot give other arguments to a local class of a
                // generic one
            }
        }
        return javac.types.getDeclaredType((DeclaredType) of(type.object("outer")), element, arguments);
    }
}
