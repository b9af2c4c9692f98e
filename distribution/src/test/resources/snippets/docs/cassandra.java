class Context {
    DataStream<Tuple2<String, Long>> counts;
}
