package io.millrace.internal.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.objectweb.asm.ClassReader;

/** What the JVM needs to start a compiled job: its main class, and the classpath entry that holds it. */
public record EntryPoint(String mainClass, Path classpathEntry) {
    /** Prints both for the jar or class file that is named, one to a line, for the script to read. */
    public static void main(String[] args) {
        try {
            EntryPoint entry = of(Path.of(args[0]));
            System.out.println(entry.mainClass());
            System.out.println(entry.classpathEntry());
        } catch (IOException e) {
            System.err.println("millrace: cannot run " + args[0] + ": " + e.getMessage());
            System.exit(2);
        }
    }

    static EntryPoint of(Path file) throws IOException {
        return file.toString().endsWith(".jar") ? ofJar(file.toRealPath()) : ofClass(file.toRealPath());
    }

    private static EntryPoint ofJar(Path file) throws IOException {
        try (JarFile jar = new JarFile(file.toFile())) {
            Manifest manifest = jar.getManifest();
            String name = manifest == null ? null : manifest.getMainAttributes().getValue(Attributes.Name.MAIN_CLASS);
            if (name == null) {
                throw new IOException(
                        "its manifest has no Main-Class. Add one, or put the jar in CLASSPATH and name the class.");
            }
            return new EntryPoint(name.strip(), file);
        }
    }

    private static EntryPoint ofClass(Path file) throws IOException {
        String name;
        try {
            name = new ClassReader(Files.readAllBytes(file)).getClassName();
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new IOException("it is not a class file of a known version. Compile it again, or name the class.", e);
        }
        Path relative = Path.of(name + ".class");
        if (!file.endsWith(relative)) {
            throw new IOException("Java looks for this class at " + relative + ". Compile it with javac -d FOLDER.");
        }
        Path root = file;
        for (int i = 0; i < relative.getNameCount(); i++) {
            root = requireNonNull(root.getParent());
        }
        return new EntryPoint(name.replace('/', '.'), root);
    }
}
