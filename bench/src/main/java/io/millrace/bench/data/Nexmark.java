package io.millrace.bench.data;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An auction site's events, after the NEXMark benchmark. Of every fifty, one is a new person, three are new auctions
 * and 46 are bids.
 *
 * <p>Auctions and bids mostly come from the person who is hot at the time, and half of the bids go to the hot auction.
 * The hot ones change after a hundred new ones. The rest are spread over the newest thousand persons and hundred
 * auctions, and a few that are yet to come, so joins see both orders. One event in eight is delayed.
 */
public record Nexmark(long seed) implements Serializable {
    /** The stream that the benchmarks use. */
    public static final Nexmark STANDARD = new Nexmark(2002);

    /** How fast event time moves. */
    public static final int PER_MILLI = 10;

    /** No event is this far behind an earlier one. */
    public static final int DISORDER_MILLIS = 256;

    private static final int CYCLE = 50;
    private static final int AUCTIONS_PER_CYCLE = 3;
    private static final int HOT_FOR = 100;
    private static final int ACTIVE_PERSONS = 1000;
    private static final int OPEN_AUCTIONS = 100;
    private static final int YET_TO_COME = 10;
    private static final int FIRST_CATEGORY = 10;
    private static final int CATEGORIES = 5;
    private static final int TEXTS = 1024;

    private static final String[] STATES = {"AZ", "CA", "ID", "OR", "WA", "WY"};
    private static final String[] NAMES = texts("Person number ");
    private static final String[] ADDRESSES = texts("someone@example.org/");
    private static final String[] CITIES = texts("City ");
    private static final String[] ITEMS = texts("An item in good condition, lot ");

    /** The event with this index. */
    public Happening at(long index) {
        long random = Digestible.hash(seed, index);
        long delay = random >>> 3 & (DISORDER_MILLIS - 1) & maskIfBelow(random & 7, 1);
        long time = DISORDER_MILLIS + index / PER_MILLI - delay;
        long cycle = index / CYCLE;
        int place = (int) (index - cycle * CYCLE);
        return new Happening(
                place == 0 ? person(cycle, random, time) : null,
                place > 0 && place <= AUCTIONS_PER_CYCLE ? auction(cycle, place, random, time) : null,
                place > AUCTIONS_PER_CYCLE ? bid(cycle, random, time) : null,
                time);
    }

    private static Bid bid(long cycle, long random, long time) {
        long auction = pick(cycle * AUCTIONS_PER_CYCLE + AUCTIONS_PER_CYCLE - 1, OPEN_AUCTIONS, 2, random >>> 11);
        return new Bid(auction, pick(cycle, ACTIVE_PERSONS, 3, random >>> 27), price(random), time);
    }

    private static Person person(long id, long random, long time) {
        String state = STATES[below(STATES.length, random >>> 11)];
        return new Person(
                id,
                text(NAMES, random >>> 25),
                text(ADDRESSES, random >>> 35),
                text(CITIES, random >>> 45),
                state,
                time);
    }

    private static Auction auction(long cycle, int place, long random, long time) {
        return new Auction(
                cycle * AUCTIONS_PER_CYCLE + place - 1,
                text(ITEMS, random >>> 41),
                pick(cycle, ACTIVE_PERSONS, 3, random >>> 27),
                FIRST_CATEGORY + below(CATEGORIES, random >>> 11),
                price(random),
                time);
    }

    /** The hot id in so many quarters of all cases, and otherwise one near the newest. It uses 16 random bits. */
    private static long pick(long newest, int recent, int hotQuarters, long random) {
        long any = Math.max(0, newest + YET_TO_COME - below(recent + YET_TO_COME, random >>> 2));
        long hot = newest / HOT_FOR * HOT_FOR;
        return any + ((hot - any) & maskIfBelow(random & 3, hotQuarters));
    }

    /** All ones or all zeros. A branch on a random number would cost more than the fastest jobs themselves do. */
    private static long maskIfBelow(long value, long bound) {
        return (value - bound) >> (Long.SIZE - 1);
    }

    /** A number below the bound, from 14 random bits. */
    private static int below(int bound, long random) {
        return (int) (((random & 0x3FFF) * bound) >>> 14);
    }

    private static long price(long random) {
        return 100 + (random >>> 43);
    }

    private static String text(String[] texts, long random) {
        return texts[(int) (random & (TEXTS - 1))];
    }

    private static String[] texts(String prefix) {
        return IntStream.range(0, TEXTS).mapToObj(number -> prefix + number).toArray(String[]::new);
    }

    /** Exactly one of the three. Flink would need Kryo for a sealed interface. */
    public record Happening(
            @Nullable Person person,
            @Nullable Auction auction,
            @Nullable Bid bid,
            long time) {}

    /** Someone who has signed up. */
    public record Person(long id, String name, String email, String city, String state, long time) {}

    /** Something that is put up for sale. */
    public record Auction(long id, String item, long seller, long category, long reserve, long time) {}

    /** An offer. */
    public record Bid(long auction, long bidder, long price, long time) implements Digestible {
        @Override
        public long checksum() {
            return Digestible.hash(Digestible.hash(auction, bidder) + price, time);
        }
    }
}
