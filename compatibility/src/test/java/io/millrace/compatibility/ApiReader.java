package io.millrace.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Has javac read the declarations in libraries' sources, which also say in their Javadoc who may implement them. */
final class ApiReader {
    private ApiReader() {}

    /** The API of each of these folders, whose sources may use one another's. */
    static Map<Path, Api> read(List<Path> libraries) throws IOException {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, UTF_8)) {
            files.setLocationFromPaths(
                    StandardLocation.SOURCE_PATH,
                    libraries.stream().map(ApiReader::rootOf).toList());
            List<Path> sources = new ArrayList<>();
            for (Path library : libraries) {
                sources.addAll(apiSourcesOf(library));
            }
            // Most dependencies are absent, and javac says so. That matters only in a signature, which then fails.
            JavacTask task = (JavacTask) javac.getTask(
                    null,
                    files,
                    diagnostic -> {},
                    List.of("--release", "17", "-proc:none"),
                    null,
                    files.getJavaFileObjectsFromPaths(sources));
            Map<Path, Api> apis = new LinkedHashMap<>();
            for (Path library : libraries) {
                apis.put(library, apiOf(library, task));
            }
            return apis;
        }
    }

    private static Api apiOf(Path library, JavacTask task) throws IOException {
        Api api = new Api(new TreeMap<>());
        for (Path source : apiSourcesOf(library)) {
            String name = rootOf(library).relativize(source).toString().replaceAll("[/\\\\]", ".");
            add(task.getElements().getTypeElement(name.replaceAll("\\.java$", "")), task, api);
        }
        return api;
    }

    private static void add(TypeElement type, JavacTask task, Api api) {
        if (Spelling.isNameable(type)) {
            api.types().put(type.toString(), new TypeLines(type, task.getElements(), task.getTypes()).all());
            List<? extends Element> members = type.getEnclosedElements();
            ElementFilter.typesIn(members).forEach(nested -> add(nested, task, api));
        }
    }

    private static List<Path> apiSourcesOf(Path library) throws IOException {
        Path root = rootOf(library);
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(file -> file.getFileName().toString().matches("\\w+\\.java"))
                    .filter(file -> !file.startsWith(root.resolve("io/millrace/internal")))
                    .toList();
        }
    }

    private static Path rootOf(Path library) {
        return library.resolve("src/main/java");
    }
}
