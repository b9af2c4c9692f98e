package io.millrace.files;

import java.io.IOException;

/**
 * What a {@link RollingPolicy} knows of a file in progress. This interface is not for users to implement.
 *
 * @param <BucketID> the type of a bucket's name
 */
public interface PartFileInfo<BucketID> {
    /** Returns the file's bucket. */
    BucketID getBucketId();

    /** Returns the wall-clock time at which the file was begun, in milliseconds since the epoch. */
    long getCreationTime();

    /** Returns the file's size in bytes, without what a bulk writer has in its own buffers. */
    long getSize() throws IOException;

    /** Returns the wall-clock time of the file's last record, in milliseconds since the epoch. */
    long getLastUpdateTime();
}
