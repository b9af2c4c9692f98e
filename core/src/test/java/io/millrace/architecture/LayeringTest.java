package io.millrace.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.architecture.PackageGraph.Use;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Reads the whole project's main sources and poms, and holds them to the rules in docs/architecture.md. */
class LayeringTest {
    /** Each module may depend only on those before it. */
    private static final List<String> LAYERS = List.of(
            "bom",
            "api",
            "memory",
            "timers",
            "ring",
            "windows",
            "checkpoint",
            "core",
            "integrations/files",
            "integrations/columnar",
            "integrations/kafka",
            "integrations/cassandra",
            "integrations/jdbc",
            "integrations/micrometer",
            "integrations/dashboard",
            "integrations/flink",
            "cli",
            "distribution",
            "examples",
            "compatibility",
            "stress-tests",
            "bench");

    /**
     * Public packages that call the internal ones that implement them. Flink's names put a factory, such as {@code
     * WatermarkStrategy.noWatermarks} or {@code KafkaSink.builder}, in one package with the interfaces and settings
     * that its product needs. Only public implementations could undo that.
     */
    private static final List<Use> FACADES = List.of(
            new Use("types", "internal.reflect"),
            new Use("types", "internal.serializers"),
            new Use("time", "internal.strategies"),
            new Use("journal", "internal.journal"),
            new Use("config", "internal.restarts"),
            new Use("embed", "internal.push"),
            new Use("formats", "internal.input"),
            new Use("sinks", "internal.sinks"),
            new Use("files", "internal.binding"),
            new Use("files", "internal.filesink"),
            new Use("files", "internal.rows"),
            new Use("kafka", "internal.kafka.sink"),
            new Use("kafka", "internal.kafka.source"),
            new Use("cassandra", "internal.cassandra"),
            new Use("jdbc", "internal.jdbc"),
            new Use("flink", "internal.flink.client"));

    /**
     * Public packages whose signatures name one another. Functions reach state and timers, while a state descriptor
     * takes a function and a watermark strategy an output tag. An inline job is a {@code JobView}, which gives the
     * {@code OperatorView} of a query.
     */
    private static final List<Use> MUTUAL_SIGNATURES =
            List.of(new Use("state", "functions"), new Use("time", "functions"), new Use("job", "embed"));

    private static final String PREFIX = "io.millrace.";

    /** Its groups are the package, after the prefix, and the last name: that of a class or of its member. */
    private static final Pattern QUALIFIED_NAME =
            Pattern.compile("io\\.millrace\\.((?:[a-z]\\w*\\.)*[a-z]\\w*)\\.(?=[A-Z])(?:\\w+\\.)*(\\w+)");

    private static final List<String> LIBRARIES = LAYERS.subList(LAYERS.indexOf("api"), LAYERS.indexOf("cli"));
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    private static final List<Source> SOURCES =
            LAYERS.stream().flatMap(LayeringTest::sourcesOf).toList();

    private record Source(String module, String packageName, String name, String text) {

        /** The other packages that it names, outside its Javadoc and the imports that only this needs. */
        Stream<Use> uses() {
            String from = packageName.substring(PREFIX.length());
            String body = code().replaceAll("(?m)^import .*", "");
            return QUALIFIED_NAME
                    .matcher(code())
                    .results()
                    .filter(name -> Pattern.compile("\\b" + name.group(2) + "\\b")
                            .matcher(body)
                            .find())
                    .map(name -> new Use(from, name.group(1)))
                    .filter(use -> !use.to().equals(from));
        }

        String code() {
            return text.replaceAll("(?s)/\\*.*?\\*/", "");
        }

        boolean isApi() {
            return LAYERS.indexOf(module) < LAYERS.indexOf("cli")
                    && !packageName.contains(".internal")
                    && !name.equals("package-info");
        }

        /** Integrations are built after this test has run, so only their text is at hand. */
        boolean isCompiled() {
            return LAYERS.indexOf(module) <= LAYERS.indexOf("core");
        }

        @Override
        public String toString() {
            return packageName + "." + name;
        }
    }

    @Test
    void everyModuleHasALayerAndDependsOnlyOnThoseBelowIt() {
        List<String> modules = matches("<module>(.*)</module>", read(ROOT.resolve("pom.xml")));
        assertThat(modules).isSubsetOf(LAYERS).contains("api", "core");
        for (String module : modules.subList(modules.indexOf("api"), modules.size())) {
            List<String> allowed = new ArrayList<>(LAYERS.subList(0, LAYERS.indexOf(module) + 1));
            allowed.replaceAll(LayeringTest::nameOf);
            allowed.add("parent");
            assertThat(matches("<artifactId>millrace-(.*)</artifactId>", read(ROOT.resolve(module + "/pom.xml"))))
                    .as(module)
                    .isSubsetOf(allowed);
        }
    }

    @Test
    void theBomManagesEveryLibraryAndNothingElse() {
        String bom = read(ROOT.resolve("bom/pom.xml"));
        String managed = matches("(?s)<dependencyManagement>(.*)</dependencyManagement>", bom)
                .get(0);

        assertThat(bom).doesNotContain("<parent>");
        assertThat(matches("<artifactId>(.*)</artifactId>", managed))
                .isEqualTo(LIBRARIES.stream()
                        .map(module -> "millrace-" + nameOf(module))
                        .toList());
    }

    @Test
    void everyLibraryHasItsNameOnTheModulePath() {
        for (String module : LIBRARIES) {
            assertThat(matches("<module.name>(.*)</module.name>", read(ROOT.resolve(module + "/pom.xml"))))
                    .containsExactly("io.millrace." + nameOf(module));
        }
    }

    /** That is how the command tells which integrations a source file needs. */
    @Test
    void anIntegrationsApiIsInThePackageOfItsName() {
        assertThat(SOURCES.stream()
                        .filter(source -> source.isApi() && source.module().startsWith("integrations/")))
                .isNotEmpty()
                .allMatch(source -> source.packageName().equals("io.millrace." + nameOf(source.module())));
    }

    @Test
    void eachPackageIsInOneModule() {
        assertThat(SOURCES.stream()
                        .collect(Collectors.groupingBy(
                                Source::packageName, Collectors.mapping(Source::module, Collectors.toSet()))))
                .allSatisfy((name, modules) -> assertThat(modules).as(name).hasSize(1));
    }

    @Test
    void eachSimpleNameOutsideInternalPackagesExistsOnce() {
        assertThat(SOURCES.stream().filter(Source::isApi).map(Source::name))
                .contains("DataStream")
                .doesNotHaveDuplicates();
    }

    @Test
    void onlyTheMemoryModuleReachesUnsafe() {
        assertThat(SOURCES.stream()
                        .filter(source -> source.code().matches("(?s).*(UnsafeAccess|sun\\.misc).*"))
                        .map(Source::module))
                .containsOnly("memory");
    }

    @Test
    void theApiExposesNoInternalOrThirdPartyType() throws Exception {
        List<String> signatures = new ArrayList<>();
        for (Source source : SOURCES.stream().filter(Source::isApi).toList()) {
            if (source.isCompiled()) {
                addSignatures(Class.forName(source.toString()), signatures);
            } else {
                addWrittenSignatures(source, signatures);
            }
        }
        assertThat(signatures).isNotEmpty();
        assertThat(signatures.stream()
                        .filter(signature -> signature.matches(".*(\\.internal\\.|agrona|lmax|jctools|objectweb).*")))
                .isEmpty();
    }

    @Test
    void classesThatAreCopiedPerStageNeverNeedTheirOwnName() throws Exception {
        List<Source> templates = SOURCES.stream()
                .filter(source -> source.code().contains("Fusion.copy(") && source.isCompiled())
                .toList();
        assertThat(templates).isNotEmpty();
        for (Source source : templates) {
            Class<?> template = Class.forName(source.toString());
            assertThat(template.getNestMembers())
                    .as("classes nested in " + source)
                    .hasSize(1);
            assertThat(template.getDeclaredConstructors())
                    .as("constructors of " + source)
                    .hasSize(1);
            assertThat(template.getDeclaredMethods())
                    .as("lambdas in " + source)
                    .noneMatch(method -> method.getName().startsWith("lambda$"));
            assertThat(template.getDeclaredFields()).noneMatch(field -> field.getType() == template);
        }
    }

    @Test
    void packagesHaveNoCyclesButThoseThatThePublicApiForces() {
        assertThat(unforcedUses().usesInCycles()).isEmpty();
    }

    @Test
    void everyCycleThatIsAllowedStillExists() {
        PackageGraph unforced = unforcedUses();

        assertThat(allUses().uses()).containsAll(FACADES).containsAll(MUTUAL_SIGNATURES);
        assertThat(FACADES).allMatch(unforced::closesCycle);
        assertThat(MUTUAL_SIGNATURES).allMatch(unforced::closesCycle);
    }

    private static PackageGraph allUses() {
        return new PackageGraph(SOURCES.stream().flatMap(Source::uses).collect(Collectors.toSet()));
    }

    private static PackageGraph unforcedUses() {
        return allUses().without(FACADES).without(MUTUAL_SIGNATURES);
    }

    private static void addSignatures(Class<?> type, List<String> signatures) {
        if (isVisible(type.getModifiers())) {
            Stream.of(type.getGenericInterfaces()).forEach(parent -> signatures.add(type + " implements " + parent));
            Stream.of(type.getMethods(), type.getDeclaredMethods(), type.getDeclaredConstructors())
                    .flatMap(Stream::of)
                    .filter(member -> isVisible(member.getModifiers()))
                    .forEach(member -> signatures.add(member.toGenericString()));
            Stream.of(type.getFields()).forEach(field -> signatures.add(field.toGenericString()));
            Stream.of(type.getDeclaredClasses()).forEach(nested -> addSignatures(nested, signatures));
        }
    }

    private static void addWrittenSignatures(Source source, List<String> signatures) {
        for (String imported : matches("(?m)^import ([\\w.]+);", source.text())) {
            String simpleName = imported.substring(imported.lastIndexOf('.') + 1);
            for (String signature : matches("(?m)^ *((?:public|protected) [^{;=]*)", source.code())) {
                if (signature.matches("(?s).*\\b" + simpleName + "\\b.*")) {
                    signatures.add(source + " shows " + imported);
                }
            }
        }
    }

    private static String nameOf(String module) {
        return module.replace("integrations/", "");
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static Stream<Source> sourcesOf(String module) {
        Path folder = ROOT.resolve(module + "/src/main/java");
        try (Stream<Path> files = Files.exists(folder) ? Files.walk(folder) : Stream.empty()) {
            return files
                    .filter(file -> file.toString().endsWith(".java"))
                    .map(file -> new Source(
                            module,
                            matches("(?m)^package (.*);", read(file)).get(0),
                            file.getFileName().toString().replace(".java", ""),
                            read(file)))
                    .toList()
                    .stream();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String> matches(String regex, String text) {
        Matcher matcher = Pattern.compile(regex).matcher(text);
        return matcher.results().map(result -> result.group(1)).toList();
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
