import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.nio.charset.StandardCharsets;
import java.util.List;
import javax.lang.model.element.*;
import javax.lang.model.type.*;
import javax.tools.ToolProvider;

/**
 * Prints javac's type for each expression that a call could stand around, in untouched files of java.base.
 * The arguments are the source root and the files. A line has a file, a start, an end, whether the type depends
 * on the expression's place, the type, and its erasure.
 */
public class Typed {
    public static void main(String[] arguments) throws Exception {
        var javac = ToolProvider.getSystemJavaCompiler();
        var files = javac.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        var sources = files.getJavaFileObjectsFromStrings(List.of(arguments).subList(1, arguments.length));
        var options = List.of("-proc:none", "-nowarn", "--patch-module", "java.base=" + arguments[0]);
        var task = (JavacTask) javac.getTask(null, files, null, options, null, sources);
        var units = task.parse();
        task.analyze();
        var trees = Trees.instance(task);
        for (CompilationUnitTree unit : units) {
            new TreePathScanner<Void, Void>() {
                @Override
                public Void scan(Tree tree, Void nothing) {
                    if (tree instanceof ExpressionTree) {
                        print(new TreePath(getCurrentPath(), tree));
                    }
                    return tree instanceof AnnotationTree || tree instanceof ImportTree
                            ? null
                            : super.scan(tree, nothing);
                }

                private void print(TreePath path) {
                    long start = trees.getSourcePositions().getStartPosition(unit, path.getLeaf());
                    long end = trees.getSourcePositions().getEndPosition(unit, path.getLeaf());
                    TypeMirror type = trees.getTypeMirror(path);
                    if (end > start && isValue(path, trees.getElement(path))) {
                        String name = unit.getSourceFile().getName();
                        Object erased = type.getKind() == TypeKind.NULL
                                ? type
                                : task.getTypes().erasure(type);
                        System.out.printf(
                                "%s\t%d\t%d\t%b\t%s\t%s%n", name, start, end, isPoly(path, trees), type, erased);
                    }
                }
            }.scan(new TreePath(unit), null);
        }
    }

    private static boolean isValue(TreePath path, Element element) {
        Tree tree = path.getLeaf();
        Tree parent = path.getParentPath().getLeaf();
        boolean isName = tree instanceof IdentifierTree || tree instanceof MemberSelectTree;
        String text = tree instanceof MethodInvocationTree call
                ? call.getMethodSelect().toString()
                : tree.toString();
        return !(isName && !(element instanceof VariableElement)
                || text.equals("super")
                || text.endsWith(".super")
                || !isName && text.equals("this")
                || tree instanceof AnnotationTree
                || tree.getKind().name().matches(".*_TYPE|.*WILDCARD")
                || tree instanceof ParenthesizedTree
                        && (parent instanceof StatementTree || parent instanceof SwitchExpressionTree)
                || tree instanceof NewArrayTree array && array.getType() == null
                || parent instanceof AssignmentTree set && set.getVariable() == tree
                || parent instanceof CompoundAssignmentTree change && change.getVariable() == tree
                || parent.getKind().name().endsWith("CREMENT")
                || parent instanceof ConstantCaseLabelTree
                || parent instanceof TryTree
                || tree instanceof NewClassTree
                        && parent instanceof VariableTree
                        && path.getParentPath().getParentPath().getLeaf().getKind() == Tree.Kind.ENUM);
    }

    /** As in section 15.2 of the language's specification, and the calls whose result a cast decides (15.12.3). */
    private static boolean isPoly(TreePath path, Trees trees) {
        return switch (path.getLeaf()) {
            case ParenthesizedTree around -> isPoly(new TreePath(path, around.getExpression()), trees);
            case NewClassTree creation -> creation.getIdentifier() instanceof ParameterizedTypeTree type
                    && type.getTypeArguments().isEmpty();
            case MethodInvocationTree call -> call.getTypeArguments().isEmpty()
                    && trees.getElement(path) instanceof ExecutableElement method
                    && (method.getEnclosingElement().toString().matches("java.lang.invoke.(Var|Method)Handle")
                            || method.getTypeParameters().stream().anyMatch(each -> method.getReturnType()
                                    .toString()
                                    .matches(".*\\b" + each + "\\b.*")));
            case ConditionalExpressionTree choice -> !trees.getTypeMirror(path)
                    .getKind()
                    .isPrimitive();
            case Tree other -> other instanceof LambdaExpressionTree
                    || other instanceof MemberReferenceTree
                    || other instanceof SwitchExpressionTree;
        };
    }
}
