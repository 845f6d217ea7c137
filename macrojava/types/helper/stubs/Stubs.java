package $macrojava;

import $macrojava.ClassFile.Bytes;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/**
 * Writes a type's declarations as a class file without code.
 *
 * <p>javac's own writer stops at the first error, and drops the annotations that only sources have.
 */
final class Stubs {
    private static final int VARIADIC = 0x80, INTERFACE = 0x200, ANNOTATION = 0x2000, ENUM = 0x4000;

    /** Only the table of inner classes can say private, protected or static. */
    private static final int MEMBERS_ONLY = 0xE;

    private final Compilation javac;
    private final TypeElement type;
    private final ClassFile file = new ClassFile();
    private final Signatures signatures;

    Stubs(Compilation javac, TypeElement type) {
        this.javac = javac;
        this.type = type;
        signatures = new Signatures(javac);
    }

    /** The class files of a source, in Base64 by binary name, and whether a name in them was not found. */
    static Json of(Compilation javac) {
        List<Element> declared = javac.unit.getTypeDecls().stream()
                .map(each -> javac.elementOf(new TreePath(javac.unit), each))
                .toList();
        var classes = new Json();
        boolean incomplete = false;
        for (TypeElement each : withNested(declared)) {
            var stub = new Stubs(javac, each);
            classes.with(
                    javac.elements.getBinaryName(stub.type).toString(),
                    Base64.getEncoder().encodeToString(stub.bytes()));
            incomplete |= stub.signatures.incomplete;
        }
        return new Json().with("classes", classes).with("incomplete", incomplete);
    }

    /** The types among some elements, and those in them. */
    static List<TypeElement> withNested(List<? extends Element> elements) {
        var found = new ArrayList<TypeElement>();
        for (Element each : elements) {
            if (each instanceof TypeElement type) {
                found.add(type);
                found.addAll(withNested(type.getEnclosedElements()));
            }
        }
        return found;
    }

    byte[] bytes() {
        String name = signatures.name(type);
        var out = new Bytes().u2(flags(type) & ~MEMBERS_ONLY).u2(file.type(name));
        List<Bytes> attributes = attributes(type, null);
        if (name.equals("java/lang/Object")) {
            out.u2(0);
        } else {
            TypeMirror parent = type.getSuperclass();
            out.u2(file.type(parent.getKind() == TypeKind.NONE ? "java/lang/Object" : signatures.name(parent, false)));
            attributes.add(signature(signatures.of(type)));
        }
        out.table(Members.interfaces(type, javac), (to, each) -> to.u2(file.type(signatures.name(each, true))));
        List<Element> members = Members.own(type, javac);
        out.table(ElementFilter.fieldsIn(members), this::field);
        out.table(
                members.stream()
                        .filter(ExecutableElement.class::isInstance)
                        .map(ExecutableElement.class::cast)
                        .toList(),
                this::method);
        if (type.getKind() == ElementKind.RECORD) {
            attributes.add(file.attribute(
                    "Record",
                    new Bytes()
                            .table(
                                    type.getRecordComponents(),
                                    (to, each) -> member(
                                            to,
                                            each,
                                            signatures.erased(each.asType()),
                                            List.of(signature(signatures.of(each.asType())))))));
        }
        if (type.getModifiers().contains(Modifier.SEALED) && type.getKind() != ElementKind.ENUM) {
            attributes.add(file.attribute("PermittedSubclasses", classes(Members.permitted(type, javac))));
        }
        ElementFilter.typesIn(members).forEach(signatures::name);
        attributes.add(file.attribute("InnerClasses", new Bytes().table(List.copyOf(signatures.nested), this::inner)));
        return file.finished(out.table(attributes, Bytes::then));
    }

    private void inner(Bytes out, TypeElement each) {
        out.u2(file.type(signatures.name(each)))
                .u2(file.type(signatures.name((TypeElement) each.getEnclosingElement())));
        out.u2(file.text(each.getSimpleName().toString())).u2(flags(each));
    }

    private void field(Bytes out, VariableElement field) {
        List<Bytes> attributes = attributes(field, signatures.of(field.asType()));
        if (field.getConstantValue() != null && isShort(field.getConstantValue())) {
            attributes.add(file.attribute("ConstantValue", new Bytes().u2(file.constant(field.getConstantValue()))));
        }
        member(out.u2(flags(field)), field, signatures.erased(field.asType()), attributes);
    }

    private void method(Bytes out, ExecutableElement method) {
        List<? extends VariableElement> parameters = method.getParameters();
        // javac expects the constructor of an inner class to take the outer object first.
        boolean takesOuter = method.getKind() == ElementKind.CONSTRUCTOR
                && type.getNestingKind().isNested()
                && !type.getModifiers().contains(Modifier.STATIC);
        var descriptor = new StringBuilder("(")
                .append(
                        takesOuter
                                ? signatures.erased(type.getEnclosingElement().asType())
                                : "");
        var names = new Bytes().u1(parameters.size() + (takesOuter ? 1 : 0));
        if (takesOuter) {
            names.u2(file.text("this$0")).u2(0x8010);
        }
        var annotated = new Bytes().u1(parameters.size());
        for (VariableElement each : parameters) {
            descriptor.append(signatures.erased(each.asType()));
            names.u2(file.text(each.getSimpleName().toString())).u2(flags(each));
            annotated.then(annotations(each));
        }
        List<Bytes> attributes = attributes(method, signatures.of(method));
        attributes.add(file.attribute("MethodParameters", names));
        attributes.add(file.attribute("RuntimeInvisibleParameterAnnotations", annotated));
        if (method.getDefaultValue() != null && Descriptions.isKnown(method.getDefaultValue())) {
            attributes.add(file.attribute("AnnotationDefault", value(new Bytes(), method.getDefaultValue())));
        }
        descriptor.append(')').append(signatures.erased(method.getReturnType()));
        member(out.u2(flags(method) | (method.isVarArgs() ? VARIADIC : 0)), method, descriptor.toString(), attributes);
    }

    private void member(Bytes out, Element member, String descriptor, List<Bytes> attributes) {
        out.u2(file.text(member.getSimpleName().toString()))
                .u2(file.text(descriptor))
                .table(attributes, Bytes::then);
    }

    private List<Bytes> attributes(Element element, String signature) {
        var found = new ArrayList<>(List.of(file.attribute("RuntimeInvisibleAnnotations", annotations(element))));
        if (signature != null) {
            found.add(signature(signature));
        }
        return found;
    }

    private Bytes signature(String text) {
        return file.attribute("Signature", new Bytes().u2(file.text(text)));
    }

    private Bytes classes(List<TypeMirror> types) {
        return new Bytes().table(types, (out, each) -> out.u2(file.type(signatures.name(each, false))));
    }

    private Bytes annotations(Element element) {
        return new Bytes().table(Members.annotations(element), this::annotation);
    }

    private void annotation(Bytes out, AnnotationMirror annotation) {
        var values =
                annotation.getElementValues().entrySet().stream().filter(each -> Descriptions.isKnown(each.getValue()));
        out.u2(file.text(signatures.erased(annotation.getAnnotationType())));
        out.table(
                values.toList(),
                (to, each) ->
                        value(to.u2(file.text(each.getKey().getSimpleName().toString())), each.getValue()));
    }

    private Bytes value(Bytes out, AnnotationValue given) {
        Object value = given.getValue();
        if (value instanceof List<?> items) {
            out.u1('[').table(items, (to, each) -> value(to, (AnnotationValue) each));
        } else if (value instanceof AnnotationMirror annotation) {
            annotation(out.u1('@'), annotation);
        } else if (value instanceof TypeMirror named) {
            out.u1('c').u2(file.text(signatures.erased(named)));
        } else if (value instanceof VariableElement constant) {
            out.u1('e')
                    .u2(file.text(signatures.erased(constant.asType())))
                    .u2(file.text(constant.getSimpleName().toString()));
        } else if (value instanceof String text) {
            out.u1('s').u2(file.text(text));
        } else {
            out.u1(tagOf(value)).u2(file.constant(value));
        }
        return out;
    }

    /** A longer string is an error in the source too. */
    static boolean isShort(Object constant) {
        return !(constant instanceof String text)
                || text.chars()
                                .map(c -> c > 0x7FF ? 3 : c > 0x7F || c == 0 ? 2 : 1)
                                .sum()
                        <= 0xFFFF;
    }

    private static char tagOf(Object box) {
        return box instanceof Boolean
                ? 'Z'
                : box instanceof Long ? 'J' : box.getClass().getSimpleName().charAt(0);
    }

    private static int flag(Modifier modifier) {
        return switch (modifier) {
            case PUBLIC -> 0x1;
            case PRIVATE -> 0x2;
            case PROTECTED -> 0x4;
            case STATIC -> 0x8;
            case FINAL -> 0x10;
            case SYNCHRONIZED -> 0x20;
            case VOLATILE -> 0x40;
            case TRANSIENT -> 0x80;
            case NATIVE -> 0x100;
            case ABSTRACT -> 0x400;
            default -> 0;
        };
    }

    private static int flags(Element element) {
        int flags = element.getModifiers().stream().mapToInt(Stubs::flag).sum();
        return flags
                | switch (element.getKind()) {
                    case INTERFACE -> INTERFACE;
                    case ANNOTATION_TYPE -> INTERFACE | ANNOTATION;
                    case ENUM, ENUM_CONSTANT -> ENUM;
                    default -> 0;
                };
    }
}
