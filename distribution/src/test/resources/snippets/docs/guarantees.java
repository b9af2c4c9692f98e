class Context {
    record Order(long cents) {}

    static class Archive {
        static boolean upload(Iterable<Order> orders) {
            return true;
        }
    }

    DataStream<Order> stream;
}
