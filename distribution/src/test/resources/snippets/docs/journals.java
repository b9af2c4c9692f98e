class Context {
    record Trade(long time, boolean isLarge) {}

    record SocketFeed(int port) implements SourceFunction<Trade> {
        @Override
        public void run(SourceContext<Trade> out) {}

        @Override
        public void cancel() {}
    }

    Trade trade;
    Journal<Trade> journal;
    int port;
}
