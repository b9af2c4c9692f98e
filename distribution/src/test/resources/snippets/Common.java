// What every Java block of the manual may take for granted.
import io.millrace.cassandra.*;
import io.millrace.columnar.*;
import io.millrace.config.*;
import io.millrace.dashboard.*;
import io.millrace.embed.*;
import io.millrace.files.*;
import io.millrace.formats.*;
import io.millrace.flink.*;
import io.millrace.functions.*;
import io.millrace.io.*;
import io.millrace.jdbc.*;
import io.millrace.job.*;
import io.millrace.journal.*;
import io.millrace.kafka.*;
import io.millrace.metrics.*;
import io.millrace.micrometer.*;
import io.millrace.sinks.*;
import io.millrace.state.*;
import io.millrace.stream.*;
import io.millrace.test.*;
import io.millrace.time.*;
import io.millrace.types.*;
import io.millrace.windows.*;
import java.io.*;
import java.math.*;
import java.nio.file.*;
import java.time.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.Stream;

public class Common {
    public static StreamExecutionEnvironment env;
}
