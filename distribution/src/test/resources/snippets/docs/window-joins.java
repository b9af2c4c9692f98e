class Context {
    record Ride(long id, String town) {}

    record Rain(String town, double millimetres) {}

    DataStream<Ride> rides;
    DataStream<Rain> rain;
}
