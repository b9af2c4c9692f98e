package io.millrace.internal.cache;

import java.util.ArrayList;
import java.util.List;

/** The caches of one environment. */
public final class Caches {
    private final List<Cache> caches = new ArrayList<>();

    public Cache add() {
        Cache cache = new Cache();
        caches.add(cache);
        return cache;
    }

    public void invalidateAll() {
        caches.forEach(Cache::invalidate);
    }
}
