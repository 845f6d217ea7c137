package $macrojava;

import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.Arrays;
import javax.lang.model.element.ExecutableElement;

/**
 * For the type that a part would have in its hole's place. A second probe has it there, at the same offsets:
 *
 * <pre>
 * List&lt;String&gt; all = $macrojava.Hole.$hole(0, "=", (Object) (List.of()));
 * List&lt;String&gt; all = (                                       List.of() );
 * </pre>
 */
final class InPlace {
    /** The word of a hole whose last part is to take its place. */
    private static final String WORD = "=";

    private InPlace() {}

    static String text(Compilation javac, Holes holes) {
        char[] text = javac.text.toCharArray();
        for (Holes.Found hole : holes.withWord(WORD)) {
            TreePath part = hole.lastPart();
            int start = (int) javac.start(hole.path().getLeaf());
            int end = (int) javac.end(hole.path().getLeaf());
            // Not every expression can be a statement, and a hole in another part of an outer one has gone already.
            boolean fits = part != null && (!hole.isStatement() || part.getLeaf() instanceof MethodInvocationTree);
            if (!fits || text[start] == ' ') {
                continue;
            }
            Arrays.fill(text, start, (int) javac.start(part.getLeaf()), ' ');
            Arrays.fill(text, (int) javac.end(part.getLeaf()), end, ' ');
            // In parentheses, a call could not be a statement, or the body of a void lambda.
            if (!hole.isStatement() && hole.path().getParentPath().getLeaf().getKind() != Tree.Kind.LAMBDA_EXPRESSION) {
                text[start] = '(';
                text[end - 1] = ')';
            }
        }
        return new String(text);
    }

    /** Whether the place can bear on its type, as for the poly expressions of JLS 15.2. It errs towards yes. */
    static boolean matters(TreePath expression, Compilation javac) {
        Tree tree = expression.getLeaf();
        if (tree instanceof ParenthesizedTree around) {
            return matters(new TreePath(expression, around.getExpression()), javac);
        } else if (tree instanceof NewClassTree creation) {
            return creation.getIdentifier() instanceof ParameterizedTypeTree type
                    && type.getTypeArguments().isEmpty();
        } else if (tree instanceof MethodInvocationTree) {
            return !(javac.trees.getElement(expression) instanceof ExecutableElement method)
                    || !method.getTypeParameters().isEmpty()
                    || method.getEnclosingElement().toString().startsWith("java.lang.invoke."); // JLS 15.12.3
        }
        return switch (tree.getKind()) {
            case CONDITIONAL_EXPRESSION, SWITCH_EXPRESSION, LAMBDA_EXPRESSION, MEMBER_REFERENCE -> true;
            default -> false;
        };
    }
}
