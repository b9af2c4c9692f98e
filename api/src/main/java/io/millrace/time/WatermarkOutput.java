package io.millrace.time;

/** Where a {@link WatermarkGenerator} sends its watermarks. */
public interface WatermarkOutput {
    /** Advances event time and ends idleness. A watermark that is not above the last one is ignored. */
    void emitWatermark(Watermark watermark);

    /** Tells operators downstream not to wait for this stream's watermarks. */
    void markIdle();

    /** Tells operators downstream to wait for this stream's watermarks again. */
    void markActive();
}
