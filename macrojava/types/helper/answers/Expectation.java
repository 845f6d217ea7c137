package $macrojava;

import $macrojava.Members.Member;
import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssertTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * The type that a place wants.
 *
 * <p>javac infers a type for a hole, but boxed, and for whichever overload fits a value of any type best. So this
 * reads the declaration behind the place, and gives nothing where overloads disagree.
 */
final class Expectation {
    /** The holes that could change the answer. */
    final Set<Integer> waits = new TreeSet<>();

    private final Compilation javac;
    private final Doubts doubts;
    private final Overloads overloads;

    Expectation(Compilation javac, Doubts doubts) {
        this.javac = javac;
        this.doubts = doubts;
        overloads = new Overloads(javac, doubts, waits);
    }

    /** Null if there is none, or several. */
    TypeMirror at(TreePath place) {
        waits.addAll(Doubts.around(place));
        List<TypeMirror> all = wanted(place);
        boolean agree =
                !all.isEmpty() && !all.contains(null) && all.stream().allMatch(each -> isSame(each, all.get(0)));
        return agree ? all.get(0) : null;
    }

    private boolean isSame(TypeMirror one, TypeMirror other) {
        return one == other
                || one.getKind() == other.getKind()
                        && (one.getKind() == TypeKind.VOID || javac.types.isSameType(one, other));
    }

    /** One for each overload that is still possible. Null stands for an unknown one. */
    private List<TypeMirror> wanted(TreePath place) {
        TreePath up = place.getParentPath();
        Tree child = place.getLeaf();
        Tree parent = up.getLeaf();
        TreePath lambda = lambdaReturning(place);
        if (lambda != null) {
            return results(lambda);
        }
        return switch (parent.getKind()) {
            case PARENTHESIZED -> wanted(up);
            case METHOD_INVOCATION, NEW_CLASS -> overloads.parameters(up, child);
            case VARIABLE -> doubts.isInferred((VariableTree) parent) ? one(null) : one(javac.trees.getTypeMirror(up));
            case ASSIGNMENT -> assigned(up, (AssignmentTree) parent, child);
            case RETURN -> one(resultOfMethod(up));
            case CONDITIONAL_EXPRESSION -> child == ((ConditionalExpressionTree) parent).getCondition()
                    ? primitive(TypeKind.BOOLEAN)
                    : wanted(up);
            case IF,
                    WHILE_LOOP,
                    DO_WHILE_LOOP,
                    FOR_LOOP,
                    LOGICAL_COMPLEMENT,
                    CONDITIONAL_AND,
                    CONDITIONAL_OR -> primitive(TypeKind.BOOLEAN);
            case ASSERT -> child == ((AssertTree) parent).getCondition() ? primitive(TypeKind.BOOLEAN) : one(null);
            case ARRAY_ACCESS -> child == ((ArrayAccessTree) parent).getIndex() ? primitive(TypeKind.INT) : one(null);
            case NEW_ARRAY -> ((NewArrayTree) parent).getDimensions().contains(child)
                    ? primitive(TypeKind.INT)
                    : elements(up);
            case TYPE_CAST -> Holes.numberOf(up.getParentPath().getLeaf()) >= 0
                    ? one(null)
                    : one(javac.trees.getTypeMirror(up));
            case YIELD -> wanted(enclosing(up, Tree.Kind.SWITCH_EXPRESSION));
            case CASE -> ((CaseTree) parent).getBody() == child ? wanted(up.getParentPath()) : one(null);
            case ANNOTATION, TYPE_ANNOTATION -> one(element(up, "value"));
            case METHOD -> one(resultOfMethod(up)); // the default of an annotation's element
            default -> one(null);
        };
    }

    private List<TypeMirror> assigned(TreePath path, AssignmentTree assignment, Tree child) {
        if (child != assignment.getExpression()) {
            return one(null);
        }
        if (path.getParentPath().getLeaf() instanceof AnnotationTree) {
            return one(element(path.getParentPath(), assignment.getVariable().toString()));
        }
        waits.addAll(doubts.of(new TreePath(path, assignment.getVariable()), null));
        return one(javac.typeOf(path, assignment.getVariable()));
    }

    private TypeMirror element(TreePath annotation, String name) {
        TypeMirror type = javac.typeOf(annotation, ((AnnotationTree) annotation.getLeaf()).getAnnotationType());
        List<Member> found = type == null ? List.of() : Members.all(type, Names.called(name, "method"), javac);
        return found.isEmpty() ? null : ((ExecutableType) found.get(0).type()).getReturnType();
    }

    private List<TypeMirror> elements(TreePath array) {
        boolean isWritten = ((NewArrayTree) array.getLeaf()).getType() != null;
        return (isWritten ? one(javac.trees.getTypeMirror(array)) : wanted(array))
                .stream()
                        .map(each -> each instanceof ArrayType whole ? whole.getComponentType() : null)
                        .collect(ArrayList::new, ArrayList::add, ArrayList::addAll);
    }

    private List<TypeMirror> results(TreePath lambda) {
        var found = new ArrayList<TypeMirror>();
        for (TypeMirror target : wanted(lambda)) {
            ExecutableType function = target == null ? null : overloads.functionOf(target);
            found.add(function == null ? null : function.getReturnType());
        }
        return found;
    }

    private TypeMirror resultOfMethod(TreePath place) {
        TreePath method = enclosing(place, Tree.Kind.METHOD);
        return method.getParentPath() != null
                        && javac.trees.getElement(method) instanceof ExecutableElement element
                        && element.getKind() == ElementKind.METHOD
                ? element.getReturnType()
                : null;
    }

    /** The lambda whose result an expression is, or null. One that only holds a hole's statements is none. */
    static TreePath lambdaReturning(TreePath place) {
        TreePath at = place.getParentPath();
        if (at.getLeaf().getKind() != Tree.Kind.RETURN) {
            return at.getLeaf() instanceof LambdaExpressionTree ? at : null;
        }
        for (; at.getParentPath() != null && at.getLeaf().getKind() != Tree.Kind.METHOD; at = at.getParentPath()) {
            if (at.getLeaf() instanceof LambdaExpressionTree
                    && Holes.numberOf(at.getParentPath().getParentPath().getLeaf()) < 0) {
                return at;
            }
        }
        return null;
    }

    /** The nearest of a kind, or else the outermost declaration. */
    private static TreePath enclosing(TreePath place, Tree.Kind kind) {
        TreePath at = place;
        while (at.getLeaf().getKind() != kind && at.getParentPath().getParentPath() != null) {
            at = at.getParentPath();
        }
        return at;
    }

    private List<TypeMirror> primitive(TypeKind kind) {
        return one(javac.types.getPrimitiveType(kind));
    }

    private static List<TypeMirror> one(TypeMirror type) {
        var found = new ArrayList<TypeMirror>();
        found.add(type);
        return found;
    }
}
