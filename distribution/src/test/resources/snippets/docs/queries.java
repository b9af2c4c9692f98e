class Context {
    record Payment(String account) {}

    static class Accounts extends KeyedProcessFunction<String, Payment, Long> {
        @Override
        public void processElement(Payment payment, Context context, Collector<Long> out) {}
    }

    DataStream<Payment> payments;
}
