class Context {
    record Order(String customer, long cents) {}

    Order order;
    Flow.Publisher<Order> publisher;
    Flow.Subscriber<Order> subscriber;
}
