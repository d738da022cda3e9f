/** Worked examples. Being a module, they can use only what the library exports. */
module io.resolvent.examples {
    requires static org.jspecify;
    requires io.resolvent.engine;
    requires java.desktop;
}
