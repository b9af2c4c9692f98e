package io.millrace.internal.codec;

import static io.millrace.internal.codec.Job.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.internal.codec.Samples.Total;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.lang.ref.WeakReference;
import java.lang.reflect.Constructor;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CodecRegistryTest {
    private final Job job = new Job();

    // These two names were searched out to have the same class id.
    record Twinnswgsw() {}

    record Twinornnqe() {}

    record Clamped(int value) {
        @Override
        public int value() {
            return Math.min(value, 10);
        }
    }

    static class Parent {
        int value;
    }

    static final class Child extends Parent {
        int value;
    }

    @Test
    void recordsAreReadFromTheirFieldsAndNotThroughAccessors() {
        assertThat(job.roundTrip(new Clamped(99))).hasToString("Clamped[value=99]");
    }

    @Test
    void aFieldThatHidesAnInheritedOneKeepsItsOwnValue() {
        Child child = new Child();
        child.value = 1;
        ((Parent) child).value = 2;

        Child decoded = job.roundTrip(child);

        assertThat(decoded.value).isEqualTo(1);
        assertThat(((Parent) decoded).value).isEqualTo(2);
    }

    @Test
    void twoClassesWithOneIdAreRefusedByName() {
        job.plain.writeObject(new Twinnswgsw());

        assertThatThrownBy(() -> job.plain.writeObject(new Twinornnqe()))
                .isInstanceOf(CodecException.class)
                .hasMessageContainingAll("Twinnswgsw", "Twinornnqe", "Rename one of them");
    }

    @Test
    void twoClassesWithOneNameAreRefusedByName() throws Exception {
        job.plain.writeObject(new Total(1, 2));

        try (URLClassLoader loader = isolatedLoader()) {
            assertThatThrownBy(() -> job.plain.writeObject(foreignTotal(loader)))
                    .hasMessageContainingAll("two classes named " + Total.class.getName(), "class loaders");
        }
    }

    @Test
    void aClassFromAnotherLoaderWorksAndIsNotPinnedAfterTheJob() throws Exception {
        WeakReference<ClassLoader> loader = runJobInItsOwnLoader();
        for (int attempt = 0; attempt < 50 && loader.get() != null; attempt++) {
            System.gc();
        }

        assertThat(loader.get()).isNull();
    }

    @Test
    void threadsThatMeetClassesAtOnceAgreeOnTheBytes() throws Exception {
        CyclicBarrier start = new CyclicBarrier(4);
        Callable<byte[]> encode = () -> {
            List<Object> values = IntStream.range(0, 100)
                    .mapToObj(seed -> new RandomValues(seed, seed).next())
                    .toList();
            start.await();
            return bytes(Encoder.canonical(job.registry), values);
        };
        List<FutureTask<byte[]>> tasks = new ArrayList<>();
        for (int i = 0; i < start.getParties(); i++) {
            tasks.add(new FutureTask<>(encode));
            new Thread(tasks.get(i)).start();
        }

        for (FutureTask<byte[]> task : tasks) {
            assertThat(bytes(job.canonical, job.decode(task.get())))
                    .isEqualTo(tasks.get(0).get());
        }
    }

    @Test
    void theWidestRecordWorksAndWiderOrClosedOnesAreRefusedWithTheReason(@TempDir Path folder) throws Exception {
        ClassLoader loader = compileModule(folder);
        Object widest = withZeros(loader.loadClass("open.Widest"));
        Object closed = withZeros(loader.loadClass("closed.Secret"));

        assertThat(bytes(job.plain, job.roundTrip(widest))).hasSize(5 + 253 * Integer.BYTES);
        assertThatThrownBy(() -> job.roundTrip(withZeros(loader.loadClass("open.TooWide"))))
                .hasMessageContaining("it has more than 253 components");
        assertThatThrownBy(() -> job.roundTrip(closed))
                .hasMessageContaining("module shop does not open the package closed to Millrace");
        assertThatThrownBy(() -> FieldAccessor.byName(closed.getClass(), "c0"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("module shop does not open the package closed to Millrace");
    }

    private static ClassLoader compileModule(Path folder) throws Exception {
        Path module =
                Files.writeString(folder.resolve("module-info.java"), "module shop { opens open; exports closed; }");
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        null,
                        null,
                        "-proc:none",
                        "-d",
                        folder.resolve("classes").toString(),
                        module.toString(),
                        writeRecord(folder, "open", "Widest", 253),
                        writeRecord(folder, "open", "TooWide", 254),
                        writeRecord(folder, "closed", "Secret", 1));
        assertThat(status).isZero();
        Configuration modules = ModuleLayer.boot()
                .configuration()
                .resolve(ModuleFinder.of(folder.resolve("classes")), ModuleFinder.of(), Set.of("shop"));
        return ModuleLayer.boot().defineModulesWithOneLoader(modules, null).findLoader("shop");
    }

    private static String writeRecord(Path folder, String packageName, String name, int ints) throws Exception {
        String components = IntStream.range(0, ints).mapToObj(i -> "int c" + i).collect(Collectors.joining(", "));
        String source = "package %s; public record %s(%s) {}".formatted(packageName, name, components);
        return Files.writeString(folder.resolve(name + ".java"), source).toString();
    }

    private static Object withZeros(Class<?> type) throws ReflectiveOperationException {
        Constructor<?> constructor = type.getConstructors()[0];
        return constructor.newInstance(
                IntStream.of(new int[constructor.getParameterCount()]).boxed().toArray());
    }

    private static WeakReference<ClassLoader> runJobInItsOwnLoader() throws Exception {
        try (URLClassLoader loader = isolatedLoader()) {
            Job job = new Job();
            Object total = foreignTotal(loader);
            Object decoded = job.roundTrip(total);
            assertThat(decoded.getClass()).isSameAs(total.getClass()).isNotSameAs(Total.class);
            assertThat(FieldAccessor.byName(total.getClass(), "count").get(decoded))
                    .isEqualTo(2L);
            assertThat(job.registry.flatCodecFor(total).width()).isEqualTo(16);
            return new WeakReference<>(loader);
        }
    }

    private static URLClassLoader isolatedLoader() {
        URL classes = Total.class.getProtectionDomain().getCodeSource().getLocation();
        return new URLClassLoader(new URL[] {classes}, ClassLoader.getPlatformClassLoader());
    }

    private static Object foreignTotal(ClassLoader loader) throws ReflectiveOperationException {
        Constructor<?> constructor = loader.loadClass(Total.class.getName()).getDeclaredConstructors()[0];
        constructor.setAccessible(true);
        return constructor.newInstance(1L, 2L);
    }
}
