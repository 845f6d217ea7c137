package $macrojava;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/**
 * Which holes an answer may depend on. Those that depend on none are final, so one probe serves them all.
 *
 * <p>In {@code var a = hole1; int b = hole2; hole3(a); hole4(b);} the part of hole 3 waits for hole 1, and that of
 * hole 4 for nothing. It errs towards waiting, which costs only another probe.
 */
final class Doubts {
    private final Compilation javac;
    private final Holes holes;
    private final List<TreePath> untyped = new ArrayList<>();
    private final Map<Element, TreePath> declarations = new HashMap<>();
    private final Map<Element, Set<Integer>> ofVariables = new HashMap<>();

    /** Before attribution, which writes the inferred types into the tree. */
    Doubts(Compilation javac, Holes holes) {
        this.javac = javac;
        this.holes = holes;
        new TreePathScanner<Void, Void>() {
            @Override
            public Void visitVariable(VariableTree variable, Void nothing) {
                if (variable.getType() == null || variable.getType().toString().equals("var")) {
                    untyped.add(getCurrentPath());
                }
                return super.visitVariable(variable, nothing);
            }
        }.scan(javac.unit, null);
    }

    void attributed() {
        untyped.forEach(path -> declarations.put(javac.trees.getElement(path), path));
        declarations.remove(null);
    }

    boolean isInferred(VariableTree variable) {
        return untyped.stream().anyMatch(path -> path.getLeaf() == variable);
    }

    /** Of an expression or a type. {@code skipped}, if not null, is a tree in it that has no bearing. */
    Set<Integer> of(TreePath path, Tree skipped) {
        var found = new TreeSet<Integer>();
        new TreePathScanner<Void, Void>() {
            @Override
            public Void scan(Tree tree, Void nothing) {
                // What a later lambda returns does not flow back to an earlier one's parameters.
                boolean isLater = skipped != null
                        && tree instanceof LambdaExpressionTree
                        && javac.start(tree) > javac.start(skipped);
                return tree == skipped || isLater ? null : super.scan(tree, nothing);
            }

            @Override
            public Void visitMethodInvocation(MethodInvocationTree call, Void nothing) {
                if (Holes.numberOf(call) < 0) {
                    return super.visitMethodInvocation(call, nothing);
                }
                found.add(Holes.numberOf(call));
                return null;
            }

            @Override
            public Void visitMemberSelect(MemberSelectTree member, Void nothing) {
                found.addAll(holes.adding(member.getIdentifier()));
                return super.visitMemberSelect(member, nothing);
            }

            @Override
            public Void visitMemberReference(MemberReferenceTree member, Void nothing) {
                found.addAll(holes.adding(member.getName()));
                return super.visitMemberReference(member, nothing);
            }

            @Override
            public Void visitIdentifier(IdentifierTree name, Void nothing) {
                found.addAll(ofName(getCurrentPath(), name.getName().toString()));
                return null;
            }
        }.scan(path, null);
        return found;
    }

    private Set<Integer> ofName(TreePath use, String name) {
        Element element = javac.trees.getElement(use);
        boolean isLocal = element instanceof VariableElement && !element.getKind().isField();
        var found = new TreeSet<Integer>(isLocal ? ofVariable(element) : Set.of());
        if (isLocal && !isBehindClass(element, use)) {
            return found; // Java lets nothing hide it
        }
        // A call that is not yet expanded may declare the name.
        found.addAll(holes.adding(name));
        for (Holes.Found hole : holes.withWord(name)) {
            if (hole.member() == Holes.memberOf(use)
                    && javac.start(hole.path().getLeaf()) < javac.start(use.getLeaf())) {
                found.add(hole.number());
            }
        }
        return found;
    }

    /** Whether the body of a class lies between a local variable and its use. */
    private boolean isBehindClass(Element variable, TreePath use) {
        Element owner = variable;
        while (owner != null && !(owner instanceof TypeElement)) {
            owner = owner.getEnclosingElement();
        }
        TreePath at = use;
        while (at.getParentPath() != null && !(at.getLeaf() instanceof ClassTree)) {
            at = at.getParentPath();
        }
        return owner != javac.trees.getElement(at);
    }

    private Set<Integer> ofVariable(Element variable) {
        if (declarations.containsKey(variable) && ofVariables.putIfAbsent(variable, Set.of()) == null) {
            ofVariables.put(variable, ofInferred(declarations.get(variable)));
        }
        return ofVariables.getOrDefault(variable, Set.of());
    }

    private Set<Integer> ofInferred(TreePath declaration) {
        ExpressionTree value = ((VariableTree) declaration.getLeaf()).getInitializer();
        if (value != null) {
            return of(new TreePath(declaration, value), null);
        }
        for (TreePath at = declaration.getParentPath(); at != null; at = at.getParentPath()) {
            Tree holder = at.getLeaf();
            if (holder instanceof LambdaExpressionTree) {
                return ofTarget(at);
            }
            Tree source = holder instanceof EnhancedForLoopTree loop
                    ? loop.getExpression()
                    : holder instanceof InstanceOfTree test
                            ? test.getExpression()
                            : holder instanceof SwitchTree choice
                                    ? choice.getExpression()
                                    : holder instanceof SwitchExpressionTree choice ? choice.getExpression() : null;
            if (source != null) {
                return of(new TreePath(at, source), null);
            }
        }
        return Set.of();
    }

    /** Of the type that a place wants: all that is inferred together with it. */
    Set<Integer> ofTarget(TreePath place) {
        TreePath root = place;
        while (passesTarget(root.getParentPath().getLeaf(), root.getLeaf())) {
            root = root.getParentPath();
        }
        Set<Integer> found = root == place ? new TreeSet<>() : of(root, place.getLeaf());
        TreePath lambda = Expectation.lambdaReturning(root);
        if (lambda != null) {
            found.addAll(ofTarget(lambda));
        }
        return found;
    }

    private static boolean passesTarget(Tree parent, Tree child) {
        return switch (parent.getKind()) {
            case PARENTHESIZED, CONDITIONAL_EXPRESSION, ASSIGNMENT -> true;
            case METHOD_INVOCATION -> ((MethodInvocationTree) parent)
                    .getArguments()
                    .contains(child);
            case NEW_CLASS -> ((NewClassTree) parent).getArguments().contains(child);
            default -> false;
        };
    }

    /** The holes around a place, whose macros may yet move it. */
    static Set<Integer> around(TreePath place) {
        var found = new TreeSet<Integer>();
        place.getParentPath().forEach(each -> found.add(Holes.numberOf(each)));
        found.remove(-1);
        return found;
    }

    /** Where javac has no answer: the holes that may yet declare what is missing. */
    Set<Integer> ofFailure(TreePath place) {
        Set<Integer> found = around(place);
        TreePath statement = place;
        while (statement.getParentPath() != null && !(statement.getLeaf() instanceof StatementTree)) {
            statement = statement.getParentPath();
        }
        for (Holes.Found hole : holes.near(place)) {
            long start = javac.start(hole.path().getLeaf());
            if (start < javac.start(place.getLeaf())
                    && (hole.isStatement() || start >= javac.start(statement.getLeaf()))) {
                found.add(hole.number());
            }
        }
        holes.all.stream().filter(Holes.Found::isMember).forEach(hole -> found.add(hole.number()));
        return found;
    }
}
