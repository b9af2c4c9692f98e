class Context {
    record Order(String customer) {}

    interface Customers {
        CompletableFuture<String> find(String customer);
    }

    Customers client;
    DataStream<Order> orders;
}
