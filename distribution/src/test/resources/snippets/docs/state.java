class Context {
    record Payment(String account, long cents) {}

    DataStream<Payment> payments;
}
