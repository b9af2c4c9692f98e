class Context {
    record Ride(long time) {}

    PullSource<Ride, ?> source;
    WatermarkStrategy<Ride> strategy;
}
