import io.millrace.bench.harness.Compare;
import io.millrace.bench.harness.Quick;

class Context {}
