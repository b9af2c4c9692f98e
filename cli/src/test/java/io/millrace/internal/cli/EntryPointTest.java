package io.millrace.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EntryPointTest {
    private static final Path CLASSES = Path.of("target/classes");
    private static final Path MAIN = CLASSES.resolve("io/millrace/internal/cli/Main.class");

    @TempDir
    Path folder;

    @Test
    void aClassFileRunsFromTheRootOfItsPackage() throws IOException {
        assertThat(EntryPoint.of(MAIN)).isEqualTo(new EntryPoint(Main.class.getName(), CLASSES.toRealPath()));
    }

    @Test
    void aMisplacedOrDamagedClassFileIsRefused() throws IOException {
        Path misplaced = Files.copy(MAIN, folder.resolve("Main.class"));
        Path damaged = Files.writeString(folder.resolve("Text.class"), "text");

        assertThatThrownBy(() -> EntryPoint.of(misplaced)).hasMessageContaining("javac -d");
        assertThatThrownBy(() -> EntryPoint.of(damaged)).hasMessageContaining("not a class file");
    }

    @Test
    void aJarRunsItsMainClass() throws IOException {
        Path jar = folder.resolve("job.jar");
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
        assertThatThrownBy(() -> EntryPoint.of(jar)).hasMessageContaining("no Main-Class");

        manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, "a.Job");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
        assertThat(EntryPoint.of(jar)).isEqualTo(new EntryPoint("a.Job", jar.toRealPath()));
    }
}
