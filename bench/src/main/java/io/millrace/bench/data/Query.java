package io.millrace.bench.data;

import io.millrace.bench.Event;
import io.millrace.bench.data.Nexmark.Auction;
import io.millrace.bench.data.Nexmark.Bid;
import io.millrace.bench.data.Nexmark.Person;
import io.millrace.bench.harness.Meter;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** The NEXMark queries, with those of their functions and results that no engine has a say in. */
public enum Query {
    /** Each bid with its price in euros. */
    Q1,
    /** The prices that are bid in some auctions. */
    Q2,
    /** The auctions of one category whose sellers live in one of three states: a join without end. */
    Q3,
    /** The auction with the most bids in the last ten seconds, every two seconds. */
    Q5,
    /** The highest bid of each ten seconds. */
    Q7,
    /** The persons who opened auctions in the ten seconds in which they signed up. */
    Q8,
    /** The number of bids in each session of each bidder. */
    Q11,
    /** The number of bids of each bidder in each window of processing time. */
    Q12;

    /** The least input that a query is measured on: twenty windows. */
    public static final long UNIT_EVENTS = 2_000_000;

    /** The size of event-time windows, and the gap of sessions. */
    public static final long WINDOW_MILLIS = 10_000;

    /** The slide of Q5. */
    public static final long SLIDE_MILLIS = 2_000;

    /** The windows of Q12, which are short so that a run of seconds closes many. */
    public static final long CLOCK_WINDOW_MILLIS = 100;

    /** How many times the source of Q12 {@linkplain #linger lingers}. */
    public static final int LINGERINGS = 1000;

    /** For Q1. */
    public static Bid inEuros(Bid bid) {
        return new Bid(bid.auction(), bid.bidder(), bid.price() * 908 / 1000, bid.time());
    }

    /** For Q2. */
    public static boolean isWatched(Bid bid) {
        return bid.auction() % 123 == 0;
    }

    /** For Q3. */
    public static boolean isLocal(Person person) {
        return person.state().equals("OR")
                || person.state().equals("ID")
                || person.state().equals("CA");
    }

    /** For Q3. */
    public static boolean isWanted(Auction auction) {
        return auction.category() == 10;
    }

    /** For Q5. Of equals, the older auction wins, so that the order of arrival does not count. */
    public static WindowCount hotter(WindowCount a, WindowCount b) {
        return a.count() > b.count() || (a.count() == b.count() && a.key() < b.key()) ? a : b;
    }

    /** For Q7. A tie is decided by the other fields, so that the order of arrival does not count. */
    public static Bid higher(Bid a, Bid b) {
        return a.price() > b.price() || (a.price() == b.price() && a.checksum() < b.checksum()) ? a : b;
    }

    /**
     * For Q12: stops the meter and waits a millisecond, in place of an event. Engines drop the processing-time windows
     * that are open when the input ends, so its source goes on until the last one has closed.
     */
    public static boolean linger() {
        Meter.stop();
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        return false;
    }

    /** A result of Q2. */
    public record Price(long auction, long price) implements Digestible {
        @Override
        public long checksum() {
            return Digestible.hash(auction, price);
        }
    }

    /** A result of Q3. */
    public record Listing(String name, String city, String state, long auction) implements Digestible {
        /** Joins the two. */
        public static Listing of(Person seller, long auction) {
            return new Listing(seller.name(), seller.city(), seller.state(), auction);
        }

        @Override
        public long checksum() {
            return Digestible.hash(Digestible.hash(name.hashCode(), city.hashCode()) + state.hashCode(), auction);
        }
    }

    /** A result of Q5 or Q11. */
    public record WindowCount(long key, long start, long end, long count) implements Digestible {
        @Override
        public long checksum() {
            return Digestible.hash(Digestible.hash(key, start) + end, count);
        }
    }

    /** What Q8 needs of a person. */
    public record Named(long id, String name) {}

    /** A result of Q8. */
    public record NewSeller(long id, String name, long auctions) implements Digestible {
        @Override
        public long checksum() {
            return Digestible.hash(Digestible.hash(id, name.hashCode()), auctions);
        }
    }

    /** A result of Q12. Its checksum is linear in the count, so the sum is the same wherever the clock cuts. */
    public record BidderCount(long bidder, long count) implements Digestible {
        @Override
        public long checksum() {
            return Event.scramble(bidder) * count;
        }
    }
}
