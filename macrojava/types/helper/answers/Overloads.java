package $macrojava;

import $macrojava.Members.Member;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Scope;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.YieldTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;

/** The methods that a call with a hole among its arguments may turn out to mean. It errs towards more. */
final class Overloads {
    private final Compilation javac;
    private final Doubts doubts;
    private final Set<Integer> waits;

    Overloads(Compilation javac, Doubts doubts, Set<Integer> waits) {
        this.javac = javac;
        this.doubts = doubts;
        this.waits = waits;
    }

    /** For each such method, the type of the parameter that takes an argument. */
    List<TypeMirror> parameters(TreePath call, Tree argument) {
        List<? extends ExpressionTree> arguments = call.getLeaf() instanceof NewClassTree creation
                ? creation.getArguments()
                : ((MethodInvocationTree) call.getLeaf()).getArguments();
        int index = arguments.indexOf(argument);
        var found = new ArrayList<TypeMirror>();
        if (index < 0) {
            return found;
        }
        List<Member> named = named(call);
        List<Member> fitting =
                named.stream().filter(each -> fits(each, call, arguments)).toList();
        boolean isInferred = call.getLeaf() instanceof NewClassTree creation
                && creation.getIdentifier() instanceof ParameterizedTypeTree type
                && type.getTypeArguments().isEmpty();
        for (Member each : fitting) {
            var signature = (ExecutableType) each.type();
            if (!signature.getTypeVariables().isEmpty()) {
                isInferred = true;
                signature = instantiated(call, each);
            }
            found.add(parameter(each, signature, index));
        }
        if (isInferred || named.size() > 1) {
            waits.addAll(doubts.ofTarget(new TreePath(call, argument)));
        }
        return found;
    }

    /** With the type arguments that javac inferred, if it chose this method. */
    private ExecutableType instantiated(TreePath call, Member method) {
        return call.getLeaf() instanceof MethodInvocationTree invocation
                        && method.element().equals(javac.trees.getElement(call))
                        && javac.typeOf(call, invocation.getMethodSelect()) instanceof ExecutableType inferred
                        && inferred.getTypeVariables().isEmpty()
                ? inferred
                : (ExecutableType) javac.types.erasure(method.type());
    }

    private List<Member> named(TreePath call) {
        TreePath inClass = call;
        while (!(inClass.getLeaf() instanceof ClassTree)) {
            inClass = inClass.getParentPath();
        }
        List<Member> found = List.of();
        if (call.getLeaf() instanceof NewClassTree creation) {
            found = constructors(javac.typeOf(call, creation.getIdentifier()));
        } else if (((MethodInvocationTree) call.getLeaf()).getMethodSelect() instanceof MemberSelectTree select) {
            var receiver = new TreePath(new TreePath(call, select), select.getExpression());
            waits.addAll(doubts.of(receiver, null));
            TypeMirror site = javac.trees.getTypeMirror(receiver);
            found = site == null
                    ? found
                    : Members.all(site, Names.called(select.getIdentifier().toString(), "method"), javac);
            found = javac.trees.getElement(receiver) instanceof TypeElement ? withoutErasure(found) : found;
        } else if (((MethodInvocationTree) call.getLeaf()).getMethodSelect() instanceof IdentifierTree name
                && javac.trees.getElement(inClass) instanceof TypeElement own) {
            found = switch (name.toString()) {
                case "this" -> constructors(own.asType());
                case "super" -> constructors(own.getSuperclass());
                default -> withoutErasure(
                        new Names(javac).member(call, name.toString(), "method").members());
            };
        }
        Scope scope = found.size() > 1 ? javac.trees.getScope(inClass) : null;
        return found.stream()
                .filter(each -> scope == null || isAccessible(each, scope))
                .toList();
    }

    /** A static method keeps its signature when it is named through a raw type. */
    private static List<Member> withoutErasure(List<Member> methods) {
        return methods.stream()
                .map(each -> each.element().getModifiers().contains(Modifier.STATIC)
                        ? new Member(
                                each.element(), each.owner(), each.element().asType())
                        : each)
                .toList();
    }

    private boolean isAccessible(Member method, Scope scope) {
        Set<Modifier> modifiers = method.element().getModifiers();
        return modifiers.contains(Modifier.PUBLIC)
                || modifiers.contains(Modifier.PROTECTED)
                || javac.trees.isAccessible(scope, method.element(), method.owner());
    }

    private List<Member> constructors(TypeMirror type) {
        return type == null ? List.of() : Members.all(type, each -> each.getKind() == ElementKind.CONSTRUCTOR, javac);
    }

    private boolean fits(Member method, TreePath call, List<? extends ExpressionTree> arguments) {
        var signature = (ExecutableType) method.type();
        List<? extends TypeMirror> declared = signature.getParameterTypes();
        boolean isVariadic = ((ExecutableElement) method.element()).isVarArgs();
        if (isVariadic ? arguments.size() < declared.size() - 1 : arguments.size() != declared.size()) {
            return false;
        }
        for (int index = 0; index < arguments.size(); index++) {
            var argument = new TreePath(call, arguments.get(index));
            boolean isWholeArray = arguments.size() == declared.size() && fits(argument, declared.get(index));
            if (!isWholeArray && !fits(argument, parameter(method, signature, index))) {
                return false;
            }
        }
        return true;
    }

    private boolean fits(TreePath argument, TypeMirror parameter) {
        Tree tree = argument.getLeaf();
        if (tree instanceof LambdaExpressionTree || tree instanceof MemberReferenceTree) {
            ExecutableType function = functionOf(parameter);
            return parameter.getKind() == TypeKind.TYPEVAR
                    || function != null
                            && !(tree instanceof LambdaExpressionTree lambda
                                    && lambda.getParameters().size()
                                            != function.getParameterTypes().size());
        }
        TypeMirror type = javac.trees.getTypeMirror(argument);
        boolean isOpen =
                type == null || Descriptions.isUnknown(type) || Descriptions.isUnknown(parameter) || Holes.isIn(tree);
        if (isOpen || javac.types.isAssignable(type, javac.types.erasure(parameter))) {
            return true;
        }
        // javac gives a conditional or a switch the type of the parameter that it chose, so its branches decide.
        List<TreePath> branches = branchesOf(argument);
        return !branches.isEmpty() && branches.stream().allMatch(each -> fits(each, parameter));
    }

    private static List<TreePath> branchesOf(TreePath path) {
        if (path.getLeaf() instanceof ParenthesizedTree around) {
            return List.of(new TreePath(path, around.getExpression()));
        } else if (path.getLeaf() instanceof ConditionalExpressionTree choice) {
            return List.of(
                    new TreePath(path, choice.getTrueExpression()), new TreePath(path, choice.getFalseExpression()));
        }
        var found = new ArrayList<TreePath>();
        if (path.getLeaf() instanceof SwitchExpressionTree choice) {
            new TreeScanner<Void, Void>() {
                @Override
                public Void scan(Tree tree, Void nothing) {
                    if (tree instanceof CaseTree rule && rule.getBody() instanceof ExpressionTree value) {
                        found.add(new TreePath(path, value));
                    } else if (tree instanceof YieldTree exit) {
                        found.add(new TreePath(path, exit.getValue()));
                    } else if (!(tree instanceof ExpressionTree)) {
                        super.scan(tree, nothing);
                    }
                    return null;
                }
            }.scan(choice.getCases(), null);
        }
        return found;
    }

    private static TypeMirror parameter(Member method, ExecutableType signature, int index) {
        List<? extends TypeMirror> all = signature.getParameterTypes();
        boolean isSpread = ((ExecutableElement) method.element()).isVarArgs() && index >= all.size() - 1;
        TypeMirror declared = all.get(Math.min(index, all.size() - 1));
        return isSpread && declared instanceof ArrayType array ? array.getComponentType() : declared;
    }

    /** The signature of a functional interface's one method, or null for any other type. */
    ExecutableType functionOf(TypeMirror type) {
        if (!(type instanceof DeclaredType declared)
                || !(declared.asElement() instanceof TypeElement element)
                || !javac.elements.isFunctionalInterface(element)) {
            return null;
        }
        List<Member> methods = Members.all(withoutWildcards(declared), Overloads::needsBody, javac);
        return methods.isEmpty() ? null : (ExecutableType) methods.get(0).type();
    }

    private static boolean needsBody(Element member) {
        return member instanceof ExecutableElement method
                && method.getModifiers().contains(Modifier.ABSTRACT)
                && !Set.of("equals(java.lang.Object)", "hashCode()", "toString()")
                        .contains(method.toString());
    }

    /** As a lambda takes its target: each wildcard gives way to its bound. */
    private DeclaredType withoutWildcards(DeclaredType type) {
        TypeMirror[] arguments = type.getTypeArguments().stream()
                .map(each -> each instanceof WildcardType wild
                        ? wild.getSuperBound() != null
                                ? wild.getSuperBound()
                                : Members.supertypes(wild, javac).get(0)
                        : each)
                .toArray(TypeMirror[]::new);
        return javac.types.getDeclaredType((TypeElement) type.asElement(), arguments);
    }
}
