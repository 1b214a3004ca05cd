package io.spoor.validation.api;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.PrimitiveTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** The declarations that a module exports. Sources are only parsed, so Spark is not needed. */
final class JavaSurface {
  /** Each declaration after its owner's name, without the names of its parameters. */
  final List<String> entries = new ArrayList<>();

  /** Those that have no Javadoc, and inherit none. */
  final List<String> undocumented = new ArrayList<>();

  private final Trees trees;

  private JavaSurface(Trees trees) {
    this.trees = trees;
  }

  static JavaSurface of(Path module) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      var sources = files.getJavaFileObjectsFromPaths(exported(module.resolve("src/main/java")));
      JavacTask task = (JavacTask) compiler.getTask(null, files, null, null, null, sources);
      JavaSurface surface = new JavaSurface(Trees.instance(task));
      for (CompilationUnitTree unit : task.parse()) {
        Source source = new Source(unit, unit.getSourceFile().getCharContent(false).toString());
        for (Tree tree : unit.getTypeDecls()) {
          if (tree instanceof ClassTree type && isVisible(type.getModifiers(), false)) {
            surface.addType(source, unit.getPackageName().toString(), type);
          }
        }
      }
      return surface;
    }
  }

  private record Source(CompilationUnitTree unit, String text) {}

  /** A module with no descriptor exports all its packages. */
  private static List<Path> exported(Path root) throws IOException {
    Path descriptor = root.resolve("module-info.java");
    boolean isOpen = !Files.exists(descriptor);
    List<Path> packages =
        Pattern.compile("exports ([\\w.]+);")
            .matcher(isOpen ? "" : Files.readString(descriptor))
            .results()
            .map(match -> root.resolve(match.group(1).replace('.', '/')))
            .toList();
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .filter(file -> file.toString().endsWith(".java"))
          .filter(file -> isOpen || packages.contains(file.getParent()))
          .toList();
    }
  }

  private void addType(Source source, String owner, ClassTree type) {
    String name = owner + "." + type.getSimpleName();
    add(source, name, type, declaration(source, type, "\\{"));
    boolean hasConstructor = false;
    boolean inInterface = type.getKind() == Tree.Kind.INTERFACE;
    for (Tree member : type.getMembers()) {
      if (member instanceof ClassTree nested && isVisible(nested.getModifiers(), inInterface)) {
        addType(source, name, nested);
      } else if (member instanceof MethodTree method) {
        hasConstructor |= method.getReturnType() == null;
        if (isVisible(method.getModifiers(), inInterface)) {
          add(source, name, method, declaration(source, method, "[{;]"));
        }
      } else if (member instanceof VariableTree field
          && isVisible(field.getModifiers(), inInterface)) {
        // Callers compile a constant's value into their own code, so it is part of the promise.
        String kind = String.valueOf(field.getType());
        boolean isConstant = field.getType() instanceof PrimitiveTypeTree || kind.equals("String");
        String value = isConstant ? " = " + field.getInitializer() : "";
        add(source, name, field, kind + " " + field.getName() + value);
      }
    }
    if (type.getKind() == Tree.Kind.CLASS && !hasConstructor) {
      undocumented.add(name + ": the default constructor");
    }
  }

  private void add(Source source, String owner, Tree tree, String declaration) {
    String entry = owner + ": " + declaration;
    entries.add(entry);
    String comment = trees.getDocComment(trees.getPath(source.unit(), tree));
    boolean inherits =
        tree instanceof MethodTree method && method.getModifiers().toString().contains("@Override");
    if ((comment == null || comment.isBlank()) && !inherits) {
      undocumented.add(entry);
    }
  }

  /** Returns a tree's source up to the first match of a pattern, on one line. */
  private String declaration(Source source, Tree tree, String end) {
    int start = (int) trees.getSourcePositions().getStartPosition(source.unit(), tree);
    return source
        .text()
        .substring(start)
        .replaceAll("//.*|@SuppressWarnings\\([^)]*\\)|@Override|\\b(public|synchronized) ", "")
        .split(end, 2)[0]
        .replaceAll("\\s+", " ")
        .replace("( ", "(")
        .replaceAll(" [a-z]\\w*(?=[,)])", "")
        .strip();
  }

  private static boolean isVisible(ModifiersTree modifiers, boolean inInterface) {
    Set<Modifier> flags = modifiers.getFlags();
    return flags.contains(Modifier.PUBLIC)
        || flags.contains(Modifier.PROTECTED)
        || (inInterface && !flags.contains(Modifier.PRIVATE));
  }
}
