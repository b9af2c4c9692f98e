package io.millrace.bench.datastream;

import static java.util.Objects.requireNonNull;

import io.millrace.bench.data.Digestible;
import io.millrace.bench.data.Nexmark;
import io.millrace.bench.data.Nexmark.Auction;
import io.millrace.bench.data.Nexmark.Bid;
import io.millrace.bench.data.Nexmark.Happening;
import io.millrace.bench.data.Nexmark.Person;
import io.millrace.bench.data.Query;
import io.millrace.bench.data.Query.BidderCount;
import io.millrace.bench.data.Query.Listing;
import io.millrace.bench.data.Query.Named;
import io.millrace.bench.data.Query.NewSeller;
import io.millrace.bench.data.Query.Price;
import io.millrace.bench.data.Query.WindowCount;
import io.millrace.bench.harness.Meter;
import io.millrace.functions.CoGroupFunction;
import io.millrace.functions.Collector;
import io.millrace.functions.KeyedCoProcessFunction;
import io.millrace.functions.OpenContext;
import io.millrace.state.ListState;
import io.millrace.state.ListStateDescriptor;
import io.millrace.state.ValueState;
import io.millrace.state.ValueStateDescriptor;
import io.millrace.stream.DataStream;
import io.millrace.time.WatermarkStrategy;
import io.millrace.windows.EventTimeSessionWindows;
import io.millrace.windows.SlidingEventTimeWindows;
import io.millrace.windows.TimeWindow;
import io.millrace.windows.TumblingEventTimeWindows;
import io.millrace.windows.TumblingProcessingTimeWindows;
import io.millrace.windows.WindowFunction;
import java.time.Duration;
import java.util.Iterator;

/** The NEXMark queries. Those that do not use event time have no watermarks. */
final class NexmarkJobs {
    private static final Duration WINDOW = Duration.ofMillis(Query.WINDOW_MILLIS);
    private static final Duration SLIDE = Duration.ofMillis(Query.SLIDE_MILLIS);

    private NexmarkJobs() {}

    static DataStream<? extends Digestible> build(Query query, DataStream<Long> indexes) {
        DataStream<Happening> all = indexes.map(index -> Nexmark.STANDARD.at(Meter.pass(index)));
        return switch (query) {
            case Q1 -> bids(all).map(Query::inEuros);
            case Q2 -> bids(all).filter(Query::isWatched).map(bid -> new Price(bid.auction(), bid.price()));
            case Q3 ->
                Idioms.keyByLong(persons(all).filter(Query::isLocal), Person::id)
                        .connect(Idioms.keyByLong(auctions(all).filter(Query::isWanted), Auction::seller))
                        .process(new Listings());
            case Q5 ->
                Idioms.keyByLong(bids(timed(all)), Bid::auction)
                        .window(SlidingEventTimeWindows.of(WINDOW, SLIDE))
                        .aggregate(Idioms.<Bid>count(), new WithWindow())
                        .windowAll(TumblingEventTimeWindows.of(SLIDE))
                        .reduce(Query::hotter);
            case Q7 ->
                bids(timed(all)).windowAll(TumblingEventTimeWindows.of(WINDOW)).reduce(Query::higher);
            case Q8 -> newSellers(timed(all));
            case Q11 ->
                Idioms.keyByLong(bids(timed(all)), Bid::bidder)
                        .window(EventTimeSessionWindows.withGap(WINDOW))
                        .aggregate(Idioms.<Bid>count(), new WithWindow());
            case Q12 ->
                Idioms.keyByLong(bids(all), Bid::bidder)
                        .window(TumblingProcessingTimeWindows.of(Duration.ofMillis(Query.CLOCK_WINDOW_MILLIS)))
                        .aggregate(Idioms.<Bid>count(), new WithBidder());
        };
    }

    /** The windows keep only the fields that the result needs, as Jet's keep only a count of the auctions. */
    private static DataStream<NewSeller> newSellers(DataStream<Happening> all) {
        return persons(all)
                .map(person -> new Named(person.id(), person.name()))
                .coGroup(auctions(all).map(Auction::seller))
                .where(Named::id)
                .equalTo(seller -> seller)
                .window(TumblingEventTimeWindows.of(WINDOW))
                .apply(new NewSellers());
    }

    private static DataStream<Happening> timed(DataStream<Happening> all) {
        return all.assignTimestampsAndWatermarks(
                WatermarkStrategy.<Happening>forBoundedOutOfOrderness(Duration.ofMillis(Nexmark.DISORDER_MILLIS))
                        .withTimestampAssigner((happening, previous) -> happening.time()));
    }

    private static DataStream<Person> persons(DataStream<Happening> all) {
        return all.filter(each -> each.person() != null).map(each -> requireNonNull(each.person()));
    }

    private static DataStream<Auction> auctions(DataStream<Happening> all) {
        return all.filter(each -> each.auction() != null).map(each -> requireNonNull(each.auction()));
    }

    private static DataStream<Bid> bids(DataStream<Happening> all) {
        return all.filter(each -> each.bid() != null).map(each -> requireNonNull(each.bid()));
    }

    private record WithWindow() implements WindowFunction<Long, WindowCount, Long, TimeWindow> {
        @Override
        public void apply(Long key, TimeWindow window, Iterable<Long> count, Collector<WindowCount> out) {
            out.collect(new WindowCount(
                    key, window.getStart(), window.getEnd(), count.iterator().next()));
        }
    }

    private record WithBidder() implements WindowFunction<Long, BidderCount, Long, TimeWindow> {
        @Override
        public void apply(Long bidder, TimeWindow window, Iterable<Long> count, Collector<BidderCount> out) {
            out.collect(new BidderCount(bidder, count.iterator().next()));
        }
    }

    private record NewSellers() implements CoGroupFunction<Named, Long, NewSeller> {
        @Override
        public void coGroup(Iterable<Named> persons, Iterable<Long> auctions, Collector<NewSeller> out) {
            for (Named person : persons) {
                long count = 0;
                for (Iterator<Long> each = auctions.iterator(); each.hasNext(); each.next()) {
                    count++;
                }
                if (count > 0) {
                    out.collect(new NewSeller(person.id(), person.name(), count));
                }
            }
        }
    }

    @SuppressWarnings("NullAway.Init")
    private static final class Listings extends KeyedCoProcessFunction<Long, Person, Auction, Listing> {
        private static final long serialVersionUID = 1L;

        private transient ValueState<Person> seller;
        private transient ListState<Long> waiting;

        @Override
        public void open(OpenContext context) {
            seller = getRuntimeContext().getState(new ValueStateDescriptor<>("seller", Person.class));
            waiting = getRuntimeContext().getListState(new ListStateDescriptor<>("waiting", Long.class));
        }

        @Override
        public void processElement1(Person person, Context context, Collector<Listing> out) throws Exception {
            seller.update(person);
            for (long auction : waiting.get()) {
                out.collect(Listing.of(person, auction));
            }
            waiting.clear();
        }

        @Override
        public void processElement2(Auction auction, Context context, Collector<Listing> out) throws Exception {
            Person person = seller.value();
            if (person == null) {
                waiting.add(auction.id());
            } else {
                out.collect(Listing.of(person, auction.id()));
            }
        }
    }
}
