package io.millrace.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Records a small library, changes it, and looks at what the check says. */
class ApiCheckTest {
    private static final String SOURCE = """
            package io.millrace.sample;

            public class Mill<T extends Number> extends Base<String> implements Cloneable {
                public static final int SIZE = 2 * 4;
                public Mill() {}
                protected void grind(java.util.List<? extends T> grain) throws Exception {}
                public final void stop(int... gates) {}
                public void turn() {}
                @Override public String toString() { return ""; }
                private int secret;
                public enum Speed { SLOW, FAST }
                public interface Wheel { void spin(); default void oil() {} }
                /** This interface is not
                 * for users to implement. */
                public interface Gauge { int level(); }
                public interface Dial extends Gauge {}
                public abstract static class Gate implements Wheel { public void spin() {} }
                public record Sack(int weight) {}
                public @interface Mark { String name() default "a"; }
            }

            abstract class Base<B> { public B inherited() { return null; } }
            """;

    /** Several tests begin with the same source, and javac takes a tenth of a second to start. */
    private static final Map<String, Api> READ = new HashMap<>();

    @TempDir
    Path library;

    @Test
    void theFileListsWhatAProgramCanUse() throws IOException {
        check(SOURCE, true);

        assertThat(recorded()).contains("""
                io.millrace.sample.Mill
                    public class Mill<T extends Number>
                    open to users' subtypes
                    subtype of Cloneable
                    public static final int SIZE = 8
                    protected void grind(java.util.List<? extends T>) throws Exception
                    public String inherited()
                    public final void stop(int...)
                    public void turn()
                    public Mill()

                """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            public void turn() {} | ''                            | removed or changed: | Mill: public void turn()
            public void turn      | protected void turn           | removed or changed: | public void turn()
            public void turn      | public final void turn        | removed or changed: | public void turn()
            public void turn      | public static void turn       | removed or changed: | public void turn()
            turn()                | turn() throws Exception       | removed or changed: | public void turn()
            ' throws Exception'   | ''                            | removed or changed: | grind(
            ? extends T           | T                             | removed or changed: | grind(
            int...                | int[]                         | removed or changed: | stop(int...)
            2 * 4                 | 9                             | removed or changed: | SIZE = 8
            extends Number        | extends Integer               | removed or changed: | class Mill<
            implements Cloneable  | ''                            | removed or changed: | subtype of Cloneable
            Base<String>          | Base<Long>                    | removed or changed: | String inherited()
            public class          | public final class            | removed or changed: | Mill: open to
            public Mill()         | Mill()                        | removed or changed: | public Mill()
            public enum           | enum                          | removed or changed: | enum Speed
            SLOW, FAST            | FAST, SLOW                    | removed or changed: | SLOW with ordinal 0
            int weight            | int weight, int age           | removed or changed: | Sack(int)
            default "a"           | default "b"                   | removed or changed: | name() default "a"
            void spin();          | void spin(); void halt();     | users' subtypes:    | Wheel: public abstract void
            default void oil() {} | void oil();                   | users' subtypes:    | abstract void oil()
            interface Wheel       | interface Wheel extends Gauge | users' subtypes:    | Gate: public abstract int
            public void spin() {} | ''                            | users' subtypes:    | Gate: public abstract void
            int level();          | int level(); int peak();      | users' subtypes:    | Dial: public abstract int
            String name()         | int id(); String name()       | users' subtypes:    | abstract int id()
            """)
    void aBreakFailsAndCannotBeRecorded(String from, String to, String verdict, String line) throws IOException {
        check(SOURCE, true);
        String before = recorded();

        assertThatThrownBy(() -> check(changed(from, to), true))
                .hasMessageStartingWith("API BREAK")
                .satisfies(failure -> assertThat(failure.getMessage().lines())
                        .anyMatch(said -> said.contains(verdict) && said.contains(line)));
        assertThat(recorded()).isEqualTo(before);
    }

    @Test
    void closingAnInterfaceToUsersIsABreak() throws IOException {
        check(SOURCE, true);
        String closed = "/** This interface is not for users to implement. */ public interface Wheel";

        assertThatThrownBy(() -> check(changed("public interface Wheel", closed), false))
                .hasMessageStartingWith("API BREAK")
                .hasMessageContaining("Wheel: open to users' subtypes");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            private int secret; | public int secret;                      | public int secret
            private int secret; | public interface Sail { void furl(); }  | public abstract void furl()
            void spin();        | void spin(); default void halt() {}     | public default void halt()
            void spin();        | default void spin() {}                  | public default void spin()
            int level();        | int level(); default void reset() {}    | Gauge: public void reset()
            public final void   | public void                             | public void stop(int...)
            SLOW, FAST          | SLOW, FAST, WILD                        | WILD with ordinal 2
            Cloneable           | Cloneable, java.io.Serializable         | subtype of java.io.Serializable
            String name()       | int id() default 0; String name()       | int id() default 0
            """)
    void anAdditionFailsUntilItIsRecorded(String from, String to, String line) throws IOException {
        check(SOURCE, true);

        assertThatThrownBy(() -> check(changed(from, to), false))
                .hasMessageStartingWith("API addition")
                .hasMessageContainingAll(line, "-Dapi.record");
        check(changed(from, to), true);
        check(changed(from, to), false);
        assertThat(recorded()).contains(line.replace("Gauge: ", ""));
    }

    @Test
    void anInterfaceThatIsNotForUsersMayGainAbstractMethods() throws IOException {
        String source = changed("Dial extends Gauge", "Dial");
        check(source, true);

        assertThatThrownBy(() -> check(source.replace("int level();", "int level(); int peak();"), false))
                .hasMessageStartingWith("API addition")
                .hasMessageContaining("Gauge: public int peak()");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            private int secret;    | long other;
            grain                  | corn
            Base                   | Footing
            public void turn       | public synchronized void turn
            public String toString | public int hashCode() { return 0; } public String toString
            """)
    void whatNoProgramCanSeeMayChange(String from, String to) throws IOException {
        assertThat(read(changed(from, to))).isEqualTo(read(SOURCE));
    }

    @Test
    void aLibraryWithoutAFileIsToldToRecordOne() {
        assertThatThrownBy(() -> check(SOURCE, false)).hasMessageStartingWith("API addition");
        assertThat(library.resolve("api.txt")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            class Base<B>    | class Base<B> implements io.millrace.internal.Cog | shows io.millrace.internal.Cog
            turn()           | turn(io.millrace.internal.Cog cog)                | shows io.millrace.internal.Cog
            turn()           | turn(Base<T> base)                                | shows io.millrace.sample.Base
            turn()           | turn(org.absent.Belt<T> belt)                     | compatibility/pom.xml
            Cloneable        | org.absent.Belt                                   | compatibility/pom.xml
            Base<String>     | org.absent.Belt                                   | compatibility/pom.xml
            """)
    void aTypeThatProgramsCannotNameIsRefused(String from, String to, String reason) throws IOException {
        write("internal/Cog.java", "package io.millrace.internal; public interface Cog {}");

        assertThatThrownBy(() -> read(changed(from, to)))
                .hasMessageContainingAll("Cannot describe io.millrace.sample.Mill", reason);
    }

    private static String changed(String from, String to) {
        assertThat(SOURCE).contains(from);
        return SOURCE.replace(from, to);
    }

    private void check(String source, boolean recording) throws IOException {
        new ApiFile(library).check(read(source), recording);
    }

    private Api read(String source) throws IOException {
        if (!READ.containsKey(source)) {
            write("sample/Mill.java", source);
            READ.put(source, ApiReader.read(List.of(library)).get(library));
        }
        return READ.get(source);
    }

    private void write(String name, String source) throws IOException {
        Path file = library.resolve("src/main/java/io/millrace").resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, source);
    }

    private String recorded() throws IOException {
        return Files.readString(library.resolve("api.txt"));
    }
}
