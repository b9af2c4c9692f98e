import static org.junit.jupiter.api.Assertions.assertEquals;

abstract class Context {
    record Payment(long card, long cents) {}

    record Alert(long card, long trialCents, long cents) {}

    JobDriver driver;

    abstract void buildTheProductionJob(StreamExecutionEnvironment env);
}
