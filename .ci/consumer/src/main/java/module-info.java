module consumer {
    requires io.resolvent.datasets;
}
