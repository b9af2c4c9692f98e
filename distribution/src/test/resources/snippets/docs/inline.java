class Context {
    record Payment(long card) {}

    static class Detector extends KeyedProcessFunction<Long, Payment, String> {
        @Override
        public void processElement(Payment payment, Context context, Collector<String> out) {}
    }

    Payment payment;
    List<String> alerts;
    List<Payment> log;
    InlineJob job;
    InlineInput<Payment> input;
    ScheduledExecutorService scheduler;
}
