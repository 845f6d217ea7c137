package $macrojava;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;
import javax.tools.JavaFileManager;

/** As much of a source as the signatures of other files can depend on: types, constants and annotations' elements. */
final class Header {
    private static final JavaFileManager NO_FILES = Platform.JAVAC.getStandardFileManager(null, null, null);
    private static final Pattern WORD = Pattern.compile("\\p{javaJavaIdentifierPart}+");
    private static final Set<String> STRING = Set.of("String", "java.lang.String");

    private final String text;
    private final CompilationUnitTree unit;
    private final SourcePositions positions;

    private Header(String text, CompilationUnitTree unit, SourcePositions positions) {
        this.text = text;
        this.unit = unit;
        this.positions = positions;
    }

    /** It takes several, since to start a task is more work than to parse a file. */
    static List<String> of(List<String> texts) throws IOException {
        var files = texts.stream().map(each -> MemoryFile.source("Header", each)).toList();
        var task = (JavacTask) Platform.JAVAC.getTask(
                Writer.nullWriter(), NO_FILES, ignored -> {}, List.of("-proc:none"), null, files);
        SourcePositions positions = Trees.instance(task).getSourcePositions();
        var found = new ArrayList<String>();
        for (CompilationUnitTree each : task.parse()) {
            found.add(new Header(each.getSourceFile().getCharContent(true).toString(), each, positions).written());
        }
        return found;
    }

    private String written() {
        var types = new StringBuilder();
        unit.getTypeDecls().forEach(each -> member(each, null, types));
        Set<String> words =
                WORD.matcher(types).results().map(each -> each.group()).collect(Collectors.toSet());
        var out = new StringBuilder(unit.getPackageName() == null ? "" : "package " + unit.getPackageName() + ";\n");
        for (ImportTree each : unit.getImports()) {
            // javac loads whatever is imported by name, used or not.
            String last = each.getQualifiedIdentifier() instanceof MemberSelectTree name
                    ? name.getIdentifier().toString()
                    : "*";
            if (last.equals("*") || words.contains(last) || source(each).startsWith("import module")) {
                out.append(source(each)).append('\n');
            }
        }
        return out.append(types).toString();
    }

    private void member(Tree member, ClassTree owner, StringBuilder out) {
        if (member instanceof ClassTree type) {
            type(type, out);
        } else if (member instanceof VariableTree field && mayBeConstant(field, owner)) {
            out.append(keywords(field.getModifiers().getFlags()))
                    .append(field.getType())
                    .append(' ');
            out.append(field.getName())
                    .append(" = ")
                    .append(source(field.getInitializer()))
                    .append(";\n");
        } else if (member instanceof MethodTree element && owner.getKind() == Tree.Kind.ANNOTATION_TYPE) {
            out.append(element.getReturnType())
                    .append(' ')
                    .append(element.getName())
                    .append("();\n");
        }
    }

    private void type(ClassTree type, StringBuilder out) {
        Tree.Kind kind = type.getKind();
        boolean isInterface = kind == Tree.Kind.INTERFACE;
        out.append(keywords(type.getModifiers().getFlags()));
        out.append(
                kind == Tree.Kind.ANNOTATION_TYPE ? "@interface" : kind.name().toLowerCase(Locale.ROOT));
        out.append(' ').append(type.getSimpleName()).append(listed("<", type.getTypeParameters(), ">"));
        out.append(kind == Tree.Kind.RECORD ? "()" : "");
        out.append(type.getExtendsClause() == null ? "" : " extends " + source(type.getExtendsClause()));
        out.append(listed(isInterface ? " extends " : " implements ", type.getImplementsClause(), ""))
                .append(" {\n");
        if (kind == Tree.Kind.ENUM) {
            for (Tree each : type.getMembers()) {
                // Only a constant has a type that is not written.
                if (each instanceof VariableTree field && positions.getEndPosition(unit, field.getType()) < 0) {
                    out.append(field.getName()).append(',');
                }
            }
            out.append(";\n");
        }
        type.getMembers().forEach(each -> member(each, type, out));
        out.append("}\n");
    }

    private boolean mayBeConstant(VariableTree field, ClassTree owner) {
        boolean isFinal = field.getModifiers().getFlags().contains(Modifier.FINAL)
                || owner.getKind() == Tree.Kind.INTERFACE
                || owner.getKind() == Tree.Kind.ANNOTATION_TYPE;
        Tree type = field.getType();
        return isFinal
                && field.getInitializer() != null
                && type != null
                && (type.getKind() == Tree.Kind.PRIMITIVE_TYPE || STRING.contains(type.toString()));
    }

    /** A header has no list of permitted types, so it seals nothing. */
    private static String keywords(Set<Modifier> modifiers) {
        return modifiers.stream()
                .filter(each -> each != Modifier.SEALED && each != Modifier.NON_SEALED)
                .map(each -> each + " ")
                .collect(Collectors.joining());
    }

    private String listed(String before, List<? extends Tree> items, String after) {
        return items.isEmpty() ? "" : items.stream().map(this::source).collect(Collectors.joining(", ", before, after));
    }

    private String source(Tree tree) {
        long start = positions.getStartPosition(unit, tree);
        long end = positions.getEndPosition(unit, tree);
        return 0 <= start && start <= end ? text.substring((int) start, (int) end) : "";
    }
}
