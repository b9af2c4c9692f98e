import io.micrometer.core.instrument.MeterRegistry;
import org.slf4j.Logger;

abstract class Context extends RichMapFunction<String, String> {
    Logger log;
    JobMetrics metrics;
    Counter refused;
    Meter bytes;
    Map<String, String> cache;
    MeterRegistry registry;
}
