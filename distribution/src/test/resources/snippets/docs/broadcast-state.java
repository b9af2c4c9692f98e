class Context {
    record Speed(String road, long kilometresPerHour) {}

    static class Check extends KeyedBroadcastProcessFunction<String, Speed, Speed, String> {
        @Override
        public void processElement(Speed car, ReadOnlyContext context, Collector<String> out) {}

        @Override
        public void processBroadcastElement(Speed limit, Context context, Collector<String> out) {}
    }

    DataStream<Speed> cars;
    DataStream<Speed> changes;
}
