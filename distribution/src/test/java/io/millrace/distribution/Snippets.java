package io.millrace.distribution;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/**
 * Compiles the manual's Java blocks.
 *
 * <p>Each block becomes a subclass of its page's context, the class {@code Context} in a file that is named like the
 * page. It has that file's imports, and the imports and static members of {@code Common.java}. All that is added to a
 * block goes on lines that the block does not use, so the compiler's line numbers are those of the page.
 */
final class Snippets {
    static final Path CONTEXTS = Path.of("src/test/resources/snippets");

    /** Any other name is taken for a slip, since it would keep a Java block from the compiler. */
    private static final Set<String> OTHER_LANGUAGES =
            Set.of("console", "csv", "diff", "json", "properties", "sh", "sql", "text", "xml", "yaml");

    private static final Pattern IMPORT = Pattern.compile("(?m)^import [^;]+;");
    private static final Pattern MEMBER = Pattern.compile("(?m)^(public|protected|private|static) ");
    private static final Pattern MODULE = Pattern.compile("(?m)^(open )?module ");

    /** The benchmarks are built after this module, so their page is compiled against their sources. */
    private static final String BENCHMARKS = "../bench/src/main/java";

    private static final String ENGINE = "target/lib/millrace-core";

    private final Path contexts;
    private final String commonImports;
    private final List<Source> classes = new ArrayList<>();
    private final List<Source> modules = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();

    private Snippets(Path contexts) throws IOException {
        Path file = CONTEXTS.resolve("Common.java");
        String common = Files.readString(file);
        this.contexts = contexts;
        this.commonImports = importsOf(common) + "import static manual.Common.*;";
        classes.add(new Source(file.toString(), "Common", "package manual;" + common));
    }

    /** Gives the file, line and message of each error in the manual below {@code root}. */
    static List<String> problemsIn(Path root, Path contexts, Path output) throws IOException {
        Snippets snippets = new Snippets(contexts);
        for (Page page : Page.allIn(root)) {
            snippets.add(page);
        }
        String classPath = System.getProperty("java.class.path");
        snippets.compile(snippets.classes, output, "-cp", classPath, "-sourcepath", BENCHMARKS);
        // A run of the compiler is either on the class path or for one module.
        for (Source module : snippets.modules) {
            snippets.compile(List.of(module), Files.createTempDirectory(output, "module"), "-p", ENGINE);
        }
        return snippets.problems;
    }

    static Path contextOf(Page page, Path contexts) {
        return contexts.resolve(page.name().replaceFirst("\\.md$", ".java"));
    }

    private void add(Page page) throws IOException {
        Path file = contextOf(page, contexts);
        String context = Files.exists(file) ? Files.readString(file) : "class Context {}";
        String head = "package page" + classes.size() + ";" + commonImports;
        classes.add(new Source(file.toString(), "Context", head + context));
        for (Page.Block block : page.blocks()) {
            if (block.language().equals("java")) {
                add(page, block, head + importsOf(context));
            } else if (!OTHER_LANGUAGES.contains(block.language())) {
                problems.add("%s:%d: name the block's language: java, or one of %s"
                        .formatted(
                                page.name(),
                                block.line(),
                                OTHER_LANGUAGES.stream().sorted().toList()));
            }
        }
    }

    private void add(Page page, Page.Block block, String head) {
        String padding = "\n".repeat(block.line());
        String code = block.text().replace("{ ... }", "{}");
        if (MODULE.matcher(code).find()) {
            modules.add(new Source(page.name(), "module-info", padding + code));
            return;
        }
        int importsEnd = 0;
        for (Matcher imports = IMPORT.matcher(code); imports.find(); ) {
            importsEnd = imports.end();
        }
        String name = "Line" + block.line();
        boolean members = MEMBER.matcher(code).find();
        String opening =
                "abstract class " + name + " extends Context {" + (members ? "" : "void run() throws Exception {");
        String body = code.substring(0, importsEnd) + opening + code.substring(importsEnd);
        classes.add(new Source(page.name(), name, head + padding + body + (members ? "\n}" : "\n}}")));
    }

    private void compile(List<Source> sources, Path output, String... paths) {
        List<String> options = new ArrayList<>(List.of("-d", output.toString(), "-proc:none", "-implicit:none"));
        options.addAll(List.of(paths));
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        ToolProvider.getSystemJavaCompiler()
                .getTask(null, null, diagnostics, options, null, sources)
                .call();
        for (Diagnostic<? extends JavaFileObject> found : diagnostics.getDiagnostics()) {
            if (found.getKind() == Diagnostic.Kind.ERROR) {
                String file = found.getSource() instanceof Source source ? source.origin : "" + found.getSource();
                problems.add(file + ":" + found.getLineNumber() + ": " + found.getMessage(Locale.ROOT));
            }
        }
    }

    private static String importsOf(String code) {
        return IMPORT.matcher(code).results().map(MatchResult::group).collect(Collectors.joining());
    }

    private static final class Source extends SimpleJavaFileObject {
        private final String origin;
        private final String code;

        Source(String origin, String className, String code) {
            super(URI.create("string:///" + className + ".java"), Kind.SOURCE);
            this.origin = origin;
            this.code = code;
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return code;
        }
    }
}
