package io.millrace.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks the README and the pages below docs, and that those checks find what is wrong with a made-up manual. */
class ManualTest {
    private static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();

    @TempDir
    Path madeUp;

    @TempDir
    Path classes;

    @BeforeEach
    void beginAManual() throws IOException {
        write("README.md", "# Title\n");
        write("docs/other.md", "# Other\n");
    }

    @Test
    void everyJavaBlockCompiles() throws IOException {
        assertThat(Snippets.problemsIn(PROJECT, Snippets.CONTEXTS, classes)).isEmpty();
    }

    @Test
    void everyRelativeLinkLeadsSomewhere() throws IOException {
        assertThat(Links.brokenIn(PROJECT)).isEmpty();
    }

    @Test
    void everyContextBelongsToAPageWithJava() throws IOException {
        List<Path> used = new ArrayList<>(List.of(Snippets.CONTEXTS.resolve("Common.java")));
        for (Page page : Page.allIn(PROJECT)) {
            if (page.blocks().stream().anyMatch(block -> block.language().equals("java"))) {
                used.add(Snippets.contextOf(page, Snippets.CONTEXTS));
            }
        }

        try (Stream<Path> files = Files.walk(Snippets.CONTEXTS)) {
            assertThat(files.filter(Files::isRegularFile)).isNotEmpty().isSubsetOf(used);
        }
    }

    @Test
    void aWrongSnippetOnANewPageIsReportedWithItsLine() throws IOException {
        write("docs/deep/new.md", """
                ```java
                env.fromData(1).print();
                ```

                - In a list:
                  ~~~Java
                  import java.util.zip.CRC32;
                  env.fromData(new CRC32()).shout();
                  ~~~

                ```java
                public int size() {
                    return "many";
                }
                ```

                ```java
                module shop {
                    requires io.millrace.mill;
                }
                ```
                """);

        assertThat(problems())
                .satisfiesExactly(
                        problem -> assertThat(problem)
                                .startsWith("docs/deep/new.md:8: ")
                                .contains("shout"),
                        problem -> assertThat(problem)
                                .startsWith("docs/deep/new.md:13: ")
                                .contains("String"),
                        problem -> assertThat(problem)
                                .startsWith("docs/deep/new.md:19: ")
                                .contains("millrace.mill"));
    }

    @Test
    void aContextServesOnlyItsOwnPage() throws IOException {
        String page = "```java\nrides.print();\n```\n";
        write("README.md", page);
        write("docs/other.md", page);
        write("contexts/README.java", "class Context { DataStream<String> rides; }");

        assertThat(problems()).singleElement().asString().startsWith("docs/other.md:2: ");
    }

    @Test
    void aBlockCannotEscapeByItsLanguage() throws IOException {
        write("README.md", "```\nwrong\n```\n```jaav\nwrong\n```\n```text\nprose\n```\n");

        assertThat(problems())
                .satisfiesExactly(
                        problem -> assertThat(problem).startsWith("README.md:1: name the block's language"),
                        problem -> assertThat(problem).startsWith("README.md:4: name the block's language"));
    }

    @Test
    void aBlockThatIsNeverClosedIsRefused() throws IOException {
        write("README.md", "# Title\n```java\nwrong\n");

        assertThatThrownBy(this::problems).hasMessage("README.md:2: the block is never closed");
    }

    @Test
    void aLinkToAMissingFileOrHeadingIsReportedWithItsLine() throws IOException {
        write("docs/links.md", """
                # Why `this`, then?
                [Here](#why-this-then), [there](../README.md#title) and [away](https://example.org/#nowhere).
                [A file](gone.md) and [a heading on
                another page](other.md#title).
                ```sh
                # Comment
                ```
                [A comment](#comment), and `[code](gone.md)`.
                """);

        assertThat(Links.brokenIn(madeUp))
                .containsExactly(
                        "docs/links.md:3: gone.md", "docs/links.md:4: other.md#title", "docs/links.md:8: #comment");
    }

    private List<String> problems() throws IOException {
        return Snippets.problemsIn(madeUp, madeUp.resolve("contexts"), classes);
    }

    private void write(String name, String text) throws IOException {
        Path file = madeUp.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }
}
