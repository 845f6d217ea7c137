package $macrojava;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * The type in which an operand waits while the next one is evaluated, where that is not its own.
 *
 * <p>In {@code n + f()}, an {@code Integer n} is unboxed before {@code f} runs, and an {@code Object n} becomes a
 * string. In {@code print(names.get(0), f())}, the element is not cast to {@code String} if an Object will do.
 */
final class Conversions {
    /** Set if a box is unboxed or not by a type that javac has not found. */
    boolean isInDoubt;

    private final Compilation javac;

    Conversions(Compilation javac) {
        this.javac = javac;
    }

    /** Null if a variable of the operand's own type does the same. */
    TypeMirror of(TreePath operand) {
        TypeMirror own = javac.trees.getTypeMirror(operand);
        TypeMirror wanted = own == null || own.getKind().isPrimitive() ? null : wanted(operand, own);
        isInDoubt &= own != null && unboxed(own) != null;
        if (wanted == null || !Descriptions.isExact(wanted) || javac.types.isSameType(own, wanted)) {
            return null;
        }
        boolean isConverted = wanted.getKind().isPrimitive() || !javac.types.isAssignable(own, wanted);
        return isConverted || isErased(operand) || !Descriptions.isExact(own) ? wanted : null;
    }

    private TypeMirror wanted(TreePath operand, TypeMirror own) {
        TreePath up = operand.getParentPath();
        Tree leaf = operand.getLeaf();
        if (up.getLeaf() instanceof ParenthesizedTree) {
            return wanted(up, own);
        } else if (up.getLeaf() instanceof BinaryTree operation) {
            return ofOperator(up, own, javac.typeOf(up, operation.getRightOperand()));
        } else if (up.getLeaf() instanceof CompoundAssignmentTree operation) {
            return ofOperator(up, own, javac.typeOf(up, operation.getExpression()));
        } else if (up.getLeaf() instanceof ArrayAccessTree access) {
            return access.getIndex() == leaf ? unboxed(own) : null;
        } else if (up.getLeaf() instanceof NewArrayTree array) {
            return array.getDimensions().contains(leaf) ? unboxed(own) : elementOf(javac.trees.getTypeMirror(up));
        } else if (up.getLeaf() instanceof MethodInvocationTree call) {
            return parameter(up, javac.typeOf(up, call.getMethodSelect()), call.getArguments(), leaf);
        } else if (up.getLeaf() instanceof NewClassTree creation) {
            return parameter(up, constructorOf(up), creation.getArguments(), leaf);
        }
        return null;
    }

    private TypeMirror constructorOf(TreePath creation) {
        return javac.trees.getTypeMirror(creation) instanceof DeclaredType made
                        && javac.trees.getElement(creation) instanceof ExecutableElement constructor
                        && constructor.getEnclosingElement().equals(made.asElement())
                ? javac.types.asMemberOf(made, constructor)
                : null;
    }

    private TypeMirror ofOperator(TreePath operation, TypeMirror left, TypeMirror right) {
        TypeMirror string = named("java.lang.String");
        boolean isKnown = right != null && right.getKind() != TypeKind.ERROR;
        isInDoubt = !isKnown;
        return switch (operation.getLeaf().getKind()) {
            case PLUS, PLUS_ASSIGNMENT -> {
                boolean isNumeric = unboxed(left) != null && isKnown && !javac.types.isSameType(right, string);
                yield isNumeric ? unboxed(left) : unboxed(left) == null ? string : null;
            }
            case EQUAL_TO, NOT_EQUAL_TO -> isKnown && right.getKind().isPrimitive()
                    ? unboxed(left)
                    : named("java.lang.Object");
            default -> unboxed(left);
        };
    }

    private TypeMirror parameter(TreePath call, TypeMirror method, List<? extends Tree> arguments, Tree argument) {
        int index = arguments.indexOf(argument);
        if (index < 0
                || !(method instanceof ExecutableType signature)
                || !(javac.trees.getElement(call) instanceof ExecutableElement element)
                || !element.isVarArgs() && signature.getParameterTypes().size() < arguments.size()) {
            isInDoubt = index >= 0;
            return null;
        }
        List<? extends TypeMirror> parameters = signature.getParameterTypes();
        int last = parameters.size() - 1;
        // Another argument follows, so this one is no whole array. An anonymous class may take an outer object first.
        TypeMirror found = element.isVarArgs() && index >= last
                ? elementOf(parameters.get(last))
                : parameters.get(element.isVarArgs() ? index : index + parameters.size() - arguments.size());
        // javac does not tell what it has inferred for a generic constructor.
        return signature.getTypeVariables().isEmpty() || found.getKind().isPrimitive() ? found : null;
    }

    /** Whether its declared type is a type variable, so that javac casts it only where it must. */
    private boolean isErased(TreePath path) {
        if (path.getLeaf() instanceof ParenthesizedTree around) {
            return isErased(new TreePath(path, around.getExpression()));
        } else if (path.getLeaf() instanceof ArrayAccessTree access) {
            return isErased(new TreePath(path, access.getExpression()));
        }
        Element member = javac.trees.getElement(path);
        TypeMirror declared = member instanceof ExecutableElement method
                ? method.getReturnType()
                : member != null && member.getKind().isField() ? member.asType() : null;
        while (declared instanceof ArrayType array) {
            declared = array.getComponentType();
        }
        return declared != null && declared.getKind() == TypeKind.TYPEVAR;
    }

    private TypeMirror unboxed(TypeMirror type) {
        try {
            return javac.types.unboxedType(javac.types.erasure(type));
        } catch (IllegalArgumentException notABox) {
            return null;
        }
    }

    private static TypeMirror elementOf(TypeMirror array) {
        return array instanceof ArrayType whole ? whole.getComponentType() : null;
    }

    private TypeMirror named(String name) {
        return javac.named(name).asType();
    }
}
