package io.millrace.state;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.durations.Durations;
import java.io.Serializable;
import java.time.Duration;

/**
 * How long keyed state lives after it was last written, or read. Pass it to {@link StateDescriptor#enableTimeToLive}.
 *
 * <p>Time is the wall clock's. What was written at time {@code t} has expired at {@code t + timeToLive}. Expired state
 * is freed in the background, whether or not its key comes again.
 */
public final class StateTtlConfig implements Serializable {
    /** State never expires. */
    public static final StateTtlConfig DISABLED = newBuilder(Duration.ofMillis(Long.MAX_VALUE))
            .setUpdateType(UpdateType.Disabled)
            .build();

    private static final long serialVersionUID = 1L;

    private final Duration timeToLive;
    private final UpdateType updateType;
    private final StateVisibility visibility;
    private final CleanupStrategies cleanup;

    private StateTtlConfig(Builder builder) {
        Durations.positiveMillis(builder.timeToLive, "A time-to-live");
        timeToLive = builder.timeToLive;
        updateType = builder.updateType;
        visibility = builder.visibility;
        cleanup = new CleanupStrategies(builder.inBackground, builder.inFullSnapshot);
    }

    /** Begins a time-to-live that writes renew, and after which state is never returned. */
    public static Builder newBuilder(Duration timeToLive) {
        return new Builder(timeToLive);
    }

    /** Begins with the settings of {@code config}. */
    public static Builder newBuilder(StateTtlConfig config) {
        Builder builder = new Builder(config.timeToLive);
        builder.inBackground = config.cleanup.inBackground;
        builder.inFullSnapshot = config.cleanup.inFullSnapshot;
        return builder.setUpdateType(config.updateType).setStateVisibility(config.visibility);
    }

    /** Returns how long state lives after it was last renewed. */
    public Duration getTimeToLive() {
        return timeToLive;
    }

    /** Returns what renews state. */
    public UpdateType getUpdateType() {
        return updateType;
    }

    /** Returns whether a read may return expired state. */
    public StateVisibility getStateVisibility() {
        return visibility;
    }

    /** Returns the clock, of which there is only one. */
    public TtlTimeCharacteristic getTtlTimeCharacteristic() {
        return TtlTimeCharacteristic.ProcessingTime;
    }

    /** Returns the clean-up switches. */
    public CleanupStrategies getCleanupStrategies() {
        return cleanup;
    }

    /** Returns true if state expires at all. */
    public boolean isEnabled() {
        return updateType != UpdateType.Disabled;
    }

    @Override
    public String toString() {
        return "StateTtlConfig{timeToLive=" + timeToLive + ", updateType=" + updateType + ", stateVisibility="
                + visibility + "}";
    }

    /** What starts the time-to-live anew. */
    public enum UpdateType {
        /** Nothing, as state never expires. */
        Disabled,
        /** Each write. */
        OnCreateAndWrite,
        /** Each write, and each read of state that has not expired. */
        OnReadAndWrite
    }

    /** Whether a read may return expired state. */
    public enum StateVisibility {
        /** It may, until the state has been freed. */
        ReturnExpiredIfNotCleanedUp,
        /** Expired state reads as absent. */
        NeverReturnExpired
    }

    /** The clock that a time-to-live runs on. */
    public enum TtlTimeCharacteristic {
        /** The wall clock. */
        ProcessingTime
    }

    /** The clean-up switches as they were set. */
    public static final class CleanupStrategies implements Serializable {
        private static final long serialVersionUID = 1L;

        private final boolean inBackground;
        private final boolean inFullSnapshot;

        private CleanupStrategies(boolean inBackground, boolean inFullSnapshot) {
            this.inBackground = inBackground;
            this.inFullSnapshot = inFullSnapshot;
        }

        /** Returns false if {@link Builder#disableCleanupInBackground} was called. */
        public boolean isCleanupInBackground() {
            return inBackground;
        }

        /** Returns true if {@link Builder#cleanupFullSnapshot} was called. */
        public boolean inFullSnapshot() {
            return inFullSnapshot;
        }
    }

    /** Collects the settings of a {@link StateTtlConfig}. */
    public static final class Builder {
        private Duration timeToLive;
        private UpdateType updateType = UpdateType.OnCreateAndWrite;
        private StateVisibility visibility = StateVisibility.NeverReturnExpired;
        private boolean inBackground = true;
        private boolean inFullSnapshot;

        private Builder(Duration timeToLive) {
            this.timeToLive = requireNonNull(timeToLive, "timeToLive");
        }

        /** Sets how long state lives, which must be at least a millisecond. */
        public Builder setTimeToLive(Duration duration) {
            timeToLive = requireNonNull(duration, "duration");
            return this;
        }

        /** Sets what renews state. */
        public Builder setUpdateType(UpdateType type) {
            updateType = requireNonNull(type, "type");
            return this;
        }

        /** Lets only writes renew state, which is the default. */
        public Builder updateTtlOnCreateAndWrite() {
            return setUpdateType(UpdateType.OnCreateAndWrite);
        }

        /** Lets reads renew state too. */
        public Builder updateTtlOnReadAndWrite() {
            return setUpdateType(UpdateType.OnReadAndWrite);
        }

        /** Sets whether a read may return expired state. */
        public Builder setStateVisibility(StateVisibility stateVisibility) {
            visibility = requireNonNull(stateVisibility, "stateVisibility");
            return this;
        }

        /** Lets a read return expired state that has not been freed yet. */
        public Builder returnExpiredIfNotCleanedUp() {
            return setStateVisibility(StateVisibility.ReturnExpiredIfNotCleanedUp);
        }

        /** Makes expired state read as absent, which is the default. */
        public Builder neverReturnExpired() {
            return setStateVisibility(StateVisibility.NeverReturnExpired);
        }

        /** Has no effect, since there is only one clock. */
        public Builder setTtlTimeCharacteristic(TtlTimeCharacteristic characteristic) {
            requireNonNull(characteristic, "characteristic");
            return this;
        }

        /** Has no effect, since there is only one clock. */
        public Builder useProcessingTime() {
            return this;
        }

        /** Has no effect on clean-up, since expired state is freed as it expires. */
        public Builder cleanupFullSnapshot() {
            inFullSnapshot = true;
            return this;
        }

        /** Has no effect, since clean-up is always incremental and paces itself. */
        public Builder cleanupIncrementally(int cleanupSize, boolean runCleanupForEveryRecord) {
            return this;
        }

        /** Has no effect, since state is not in RocksDB. */
        public Builder cleanupInRocksdbCompactFilter(long queryTimeAfterNumEntries) {
            return this;
        }

        /** Has no effect, since state is not in RocksDB. */
        public Builder cleanupInRocksdbCompactFilter(long queryTimeAfterNumEntries, Duration periodicCompactionTime) {
            return this;
        }

        /**
         * With {@link #returnExpiredIfNotCleanedUp}, keeps expired state until it is read. Otherwise nothing could ever
         * read that state, so it is freed all the same.
         */
        public Builder disableCleanupInBackground() {
            inBackground = false;
            return this;
        }

        /** Checks the settings, and returns them. */
        public StateTtlConfig build() {
            return new StateTtlConfig(this);
        }
    }
}
