class Context {
    record Payment(long cents) {}
}
