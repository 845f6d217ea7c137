package $macrojava;

import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.TreeScanner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The holes of a probe. A macro may have copied one, or dropped it.
 *
 * <pre>$macrojava.Hole.$hole(7, "x", (Object) (rows.get(0)), (Object) (Map&lt;K, V&gt;) null)</pre>
 *
 * <p>is hole 7, of a call that has the word {@code x} and two parts. The cast makes javac type a
 * part by itself.
 */
final class Holes {
    static final String NAME = "$hole";

    /** {@code member} is the outermost member that it stands in. */
    record Found(int number, TreePath path, Tree member) {
        /** An expression or a type, or null if the hole has no such part. */
        TreePath part(int index) {
            List<? extends ExpressionTree> arguments = ((MethodInvocationTree) path.getLeaf()).getArguments();
            if (index + 2 >= arguments.size() || !(arguments.get(index + 2) instanceof TypeCastTree cast)) {
                return null;
            }
            var inside = new TreePath(new TreePath(path, cast), cast.getExpression());
            if (inside.getLeaf() instanceof TypeCastTree typed) {
                return new TreePath(inside, typed.getType());
            }
            return inside.getLeaf() instanceof ParenthesizedTree held
                    ? new TreePath(inside, held.getExpression())
                    : null;
        }

        /** That which was asked about. */
        TreePath lastPart() {
            int count = ((MethodInvocationTree) path.getLeaf()).getArguments().size() - 2;
            while (count > 0 && part(count - 1) == null) {
                count--;
            }
            return count == 0 ? null : part(count - 1);
        }

        boolean isStatement() {
            return path.getParentPath().getLeaf().getKind() == Tree.Kind.EXPRESSION_STATEMENT;
        }

        boolean isMember() {
            return member instanceof MethodTree method
                    && method.getName().toString().startsWith(NAME);
        }
    }

    final List<Found> all = new ArrayList<>();
    private final Map<Integer, List<Found>> byNumber = new HashMap<>();
    private final Map<Tree, List<Found>> byMember = new HashMap<>();
    private final Map<String, List<Found>> byWord = new HashMap<>();

    Holes(Compilation javac) {
        new TreePathScanner<Void, Void>() {
            @Override
            public Void visitMethodInvocation(MethodInvocationTree call, Void nothing) {
                if (numberOf(call) >= 0) {
                    var hole = new Found(numberOf(call), getCurrentPath(), memberOf(getCurrentPath()));
                    all.add(hole);
                    byNumber.computeIfAbsent(hole.number, number -> new ArrayList<>())
                            .add(hole);
                    byMember.computeIfAbsent(hole.member, member -> new ArrayList<>())
                            .add(hole);
                    for (String word : wordsOf(call)) {
                        byWord.computeIfAbsent(word, key -> new ArrayList<>()).add(hole);
                    }
                }
                return super.visitMethodInvocation(call, nothing);
            }
        }.scan(javac.unit, null);
    }

    /** With the variables of the patterns in its parts, which the code after the call may come to see. */
    private static Set<String> wordsOf(MethodInvocationTree hole) {
        var words = new HashSet<>(List.of(
                ((LiteralTree) hole.getArguments().get(1)).getValue().toString().split(" ")));
        new TreeScanner<Void, Void>() {
            @Override
            public Void visitBindingPattern(BindingPatternTree pattern, Void nothing) {
                words.add(pattern.getVariable().getName().toString());
                return null;
            }
        }.scan(hole, null);
        return words;
    }

    /** -1 for a tree that is no hole. */
    static int numberOf(Tree tree) {
        return tree instanceof MethodInvocationTree call
                        && call.getMethodSelect() instanceof MemberSelectTree name
                        && name.getIdentifier().contentEquals(NAME)
                        && call.getArguments().size() >= 2
                        && call.getArguments().get(1) instanceof LiteralTree
                        && call.getArguments().get(0) instanceof LiteralTree first
                        && first.getValue() instanceof Integer number
                ? number
                : -1;
    }

    static boolean isIn(Tree tree) {
        return Boolean.TRUE.equals(
                new TreeScanner<Boolean, Void>() {
                    @Override
                    public Boolean scan(Tree each, Void nothing) {
                        return numberOf(each) >= 0 ? Boolean.TRUE : super.scan(each, nothing);
                    }

                    @Override
                    public Boolean reduce(Boolean one, Boolean other) {
                        return Boolean.TRUE.equals(one) ? one : other;
                    }
                }.scan(tree, null));
    }

    List<Found> copiesOf(int number) {
        return byNumber.getOrDefault(number, List.of());
    }

    List<Found> withWord(String word) {
        return byWord.getOrDefault(word, List.of());
    }

    /** Those that add a field or a method with this name. */
    List<Integer> adding(CharSequence name) {
        return withWord("." + name).stream().map(Found::number).toList();
    }

    /** Those that add a type or an import, and so may change any answer. */
    List<Integer> changingAll() {
        return withWord("*").stream().map(Found::number).toList();
    }

    /** Those in the same member as a place. */
    List<Found> near(TreePath place) {
        return byMember.getOrDefault(memberOf(place), List.of());
    }

    static Tree memberOf(TreePath place) {
        Tree member = null;
        for (TreePath at = place; at.getParentPath() != null; at = at.getParentPath()) {
            if (!(at.getLeaf() instanceof ClassTree) && at.getParentPath().getLeaf() instanceof ClassTree) {
                member = at.getLeaf();
            }
        }
        return member;
    }
}
