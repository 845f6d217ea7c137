package $macrojava;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** One file that javac has attributed, kept for questions. Offsets count UTF-16 units. */
final class Probe {
    private final Compilation javac;
    private final Holes holes;
    private final Doubts doubts;
    private final Mirrors mirrors;
    private final Descriptions describe;
    private final Names names;

    Probe(Compilation javac, int number) throws IOException {
        this.javac = javac;
        holes = new Holes(javac);
        doubts = new Doubts(javac, holes);
        javac.attribute();
        doubts.attributed();
        mirrors = new Mirrors(javac, number);
        describe = new Descriptions(javac, mirrors);
        names = new Names(javac);
    }

    /** The reply to the request that opened it. */
    Json opened() {
        return new Json().with("shared", javac.isShared());
    }

    boolean isReady() {
        return javac.isReady();
    }

    Json answer(Json request) throws IOException {
        return javac.run(() -> answerNow(request));
    }

    private Json answerNow(Json request) {
        String question = request.text("do");
        return switch (question) {
            case "several" -> new Json()
                    .with(
                            "replies",
                            request.list("questions", Json.class).stream()
                                    .map(this::answerNow)
                                    .toList());
            case "part" -> part(request.number("hole"), request.number("index"), request.flag("is_type"));
            case "expected" -> best(holes.copiesOf(request.number("hole")), hole -> expected(hole.path()));
            case "in place" -> best(holes.copiesOf(request.number("hole")), this::inPlace);
            case "text in place" -> new Json().with("text", InPlace.text(javac, holes));
            case "stretch" -> stretch(request.number("start"), request.number("end"), request.flag("is_type"));
            case "conversion" -> conversion(request.number("start"), request.number("end"));
            case "canonical" -> canonical(request.text("name"), request.number("hole"));
            case "meaning" -> meaning(request.number("at"), request.text("name"), request.text("kind"));
            default -> about(question, mirrors.of(request.object("type")), request);
        };
    }

    private Json part(int number, int index, boolean isType) {
        return best(holes.copiesOf(number), hole -> {
            TreePath part = hole.part(index);
            // A function has no type by itself. The holes in it then need not be answered first, in the dark.
            return part != null && isFunction(part.getLeaf()) ? told(null, Set.of(), null) : typed(part, isType);
        });
    }

    /** The answer for the part by itself and, if its place matters, where to find it in {@link InPlace#text}. */
    private Json inPlace(Holes.Found hole) {
        TreePath part = hole.lastPart();
        if (part == null || !InPlace.matters(part, javac)) {
            return typed(part, false);
        }
        var place = new Expectation(javac, doubts);
        place.at(hole.path());
        place.waits.addAll(doubts.ofTarget(hole.path()));
        Json found = isFunction(part.getLeaf()) ? told(null, Set.of(), null) : typed(part, false);
        return found.with("place waits", place.waits)
                .with("span", List.of(javac.start(part.getLeaf()), javac.end(part.getLeaf())));
    }

    private static boolean isFunction(Tree tree) {
        return tree instanceof ParenthesizedTree around
                ? isFunction(around.getExpression())
                : tree.getKind() == Tree.Kind.LAMBDA_EXPRESSION || tree.getKind() == Tree.Kind.MEMBER_REFERENCE;
    }

    /** A macro may have put some copies of a hole where its names mean nothing. */
    private static <T> Json best(List<T> copies, Function<T, Json> answer) {
        List<Json> answers = copies.stream().map(answer).toList();
        return answers.stream()
                .filter(each -> each.has("type"))
                .findFirst()
                .orElse(answers.isEmpty() ? new Json().with("absent", true) : answers.get(0));
    }

    private Json typed(TreePath path, boolean isType) {
        if (path == null) {
            return new Json().with("absent", true);
        }
        Element element = javac.trees.getElement(path);
        boolean isName = path.getLeaf().getKind() == Tree.Kind.IDENTIFIER
                || path.getLeaf().getKind() == Tree.Kind.MEMBER_SELECT;
        boolean namesType = isName && (element instanceof TypeElement || element instanceof PackageElement);
        TypeMirror type = namesType && !isType ? null : javac.trees.getTypeMirror(path);
        boolean isSurelyNoValue =
                type == null && element instanceof TypeElement && !Descriptions.isUnknown(element.asType());
        return told(type, doubts.of(path, null), isSurelyNoValue ? null : path)
                .with("exact", Descriptions.isExact(type))
                .with("holds", Holes.isIn(path.getLeaf()));
    }

    private Json expected(TreePath hole) {
        var expectation = new Expectation(javac, doubts);
        TypeMirror type = expectation.at(hole);
        boolean isMissing = type != null && Descriptions.isUnknown(type);
        return told(type, expectation.waits, isMissing ? hole : null);
    }

    private Json told(TypeMirror type, Set<Integer> waits, TreePath place) {
        Json found = describe.type(type);
        var all = new TreeSet<>(waits);
        all.addAll(holes.changingAll());
        if (found == null && place != null && (type == null || type.getKind() != TypeKind.NULL)) {
            all.addAll(doubts.ofFailure(place));
        }
        return new Json().with("type", found).with("waits", all);
    }

    private Json stretch(int start, int end, boolean isType) {
        return typed(exactly(start, end, isType), isType);
    }

    private Json conversion(int start, int end) {
        TreePath operand = exactly(start, end, false);
        var conversions = new Conversions(javac);
        TypeMirror type = operand == null ? null : conversions.of(operand);
        return operand == null || conversions.isInDoubt ? new Json().with("absent", true) : told(type, Set.of(), null);
    }

    /** The expression or the type that is exactly this stretch of the text, or null. */
    private TreePath exactly(int start, int end, boolean isType) {
        List<TreePath> found = pathsAround(start, end).stream()
                .filter(each -> javac.start(each.getLeaf()) == start && javac.end(each.getLeaf()) == end)
                .filter(each -> isType || each.getLeaf() instanceof ExpressionTree)
                .toList();
        return found.isEmpty() ? null : found.get(found.size() - 1);
    }

    /** Outermost first. */
    private List<TreePath> pathsAround(int start, int end) {
        var found = new ArrayList<>(List.of(new TreePath(javac.unit)));
        new TreePathScanner<Void, Void>() {
            @Override
            public Void scan(Tree tree, Void nothing) {
                // The trees that javac makes up have no end, but may hold written ones.
                if (tree == null || javac.end(tree) >= 0 && (javac.start(tree) > start || javac.end(tree) < end)) {
                    return null;
                }
                if (javac.end(tree) >= 0) {
                    found.add(new TreePath(getCurrentPath(), tree));
                }
                return super.scan(tree, nothing);
            }
        }.scan(found.get(0), null);
        return found;
    }

    /** A primitive type, or a public one by its package and name, unless its first word may be a type at the hole. */
    private Json canonical(String name, int hole) {
        if (!name.contains(".")) {
            var keyword = new Json()
                    .with("kind", name.equals("void") ? name : "primitive")
                    .with("name", name);
            return told(mirrors.of(keyword), Set.of(), null);
        }
        String first = name.substring(0, name.indexOf('.'));
        TypeElement found = javac.named(name);
        boolean isPlain = found != null
                && found.getModifiers().contains(Modifier.PUBLIC)
                && !mirrors.declares(first)
                && names.topLevel(first) == null
                && holes.copiesOf(hole).stream()
                        .allMatch(
                                each -> names.member(each.path(), first, "type").giver() == null);
        return isPlain ? told(javac.types.erasure(found.asType()), Set.of(), null) : new Json().with("absent", true);
    }

    /** What a simple name means at a place, local declarations apart. */
    private Json meaning(int at, String name, String kind) {
        List<TreePath> around = pathsAround(at, at + 1);
        Names.Meaning found = names.member(around.get(around.size() - 1), name, kind);
        var reply = new Json().with("certain", found.certain());
        if (found.giver() == null) {
            TypeElement type = kind.equals("type") ? names.topLevel(name) : null;
            return type == null
                    ? reply
                    : reply.with("by", "file").with("type", describe.type(javac.types.erasure(type.asType())));
        }
        return reply.with("by", found.around() == null ? "import" : "class")
                .with("type", describe.type(found.giver().asType()))
                .with("shared", found.shared())
                .with("start", found.around() == null ? null : javac.start(found.around()))
                .with("static", found.members().stream().allMatch(each -> each.element()
                        .getModifiers()
                        .contains(Modifier.STATIC)));
    }

    private Json about(String question, TypeMirror type, Json request) {
        if (type == null) {
            return new Json().with("absent", true);
        }
        TypeElement element = javac.types.asElement(type) instanceof TypeElement declared ? declared : null;
        return new Json()
                .with(
                        "value",
                        switch (question) {
                            case "fields" -> members(
                                    type, each -> each.getKind().isField());
                            case "methods" -> members(type, each -> each.getKind() == ElementKind.METHOD);
                            case "constructors" -> type.getKind() != TypeKind.DECLARED
                                    ? List.of()
                                    : members(type, each -> each.getKind() == ElementKind.CONSTRUCTOR);
                            case "supertypes" -> describe.types(Members.supertypes(type, javac));
                            case "permitted" -> element == null
                                    ? List.of()
                                    : describe.types(Members.permitted(element, javac).stream()
                                            .map(each -> Members.asSubtype(each, (DeclaredType) type, javac))
                                            .toList());
                            case "annotations" -> element == null ? List.of() : describe.annotations(element);
                            case "complete" -> names.isComplete(type);
                            case "is_a" -> isAssignable(type, mirrors.of(request.object("other")));
                            default -> throw new IllegalArgumentException("unknown request " + question);
                        });
    }

    private List<Json> members(TypeMirror type, Predicate<Element> wanted) {
        // As for a value of the type: the `get` of a `List<? extends Number>` gives a Number.
        TypeMirror site = type.getKind() == TypeKind.DECLARED ? javac.types.capture(type) : type;
        return Members.all(site, wanted, javac).stream().map(describe::member).toList();
    }

    private boolean isAssignable(TypeMirror from, TypeMirror to) {
        if (to == null || from.getKind() == TypeKind.VOID || to.getKind() == TypeKind.VOID) {
            return to != null && from.getKind() == to.getKind();
        }
        return javac.types.isAssignable(
                from.getKind() == TypeKind.WILDCARD
                        ? Members.supertypes(from, javac).get(0)
                        : from,
                to);
    }
}
