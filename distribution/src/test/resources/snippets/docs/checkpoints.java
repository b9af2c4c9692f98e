abstract class Context {
    JobClient job;
    SourceFunction.SourceContext<String> out;
    long position;

    abstract String read(long position);
}
