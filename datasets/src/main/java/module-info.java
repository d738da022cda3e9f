/** Problems in and out: readers, writers, generators and conversions. */
module io.resolvent.datasets {
    requires static org.jspecify;
    requires transitive io.resolvent.engine;
    requires ch.randelshofer.fastdoubleparser;

    exports io.resolvent.datasets;
}
