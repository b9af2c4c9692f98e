class Context {
    record Ride(String driver, long time, long tipCents) {}

    DataStream<Ride> rides;
}
