class Context {
    record Event(long order) {}

    static class Describe extends ProcessJoinFunction<Event, Event, String> {
        @Override
        public void processElement(Event order, Event payment, Context context, Collector<String> out) {}
    }

    DataStream<Event> orders;
    DataStream<Event> payments;
}
