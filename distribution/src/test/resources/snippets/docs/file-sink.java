class Context {
    record Trip(String driver) {}

    DataStream<Trip> trips;
}
