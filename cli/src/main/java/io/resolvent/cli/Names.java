package io.resolvent.cli;

import io.resolvent.datasets.Family;
import io.resolvent.equations.EquationMethod;
import io.resolvent.operator.Nonlinearity;
import io.resolvent.qp.QpMethod;
import java.util.Iterator;

/** The library's names, in the form that picocli needs for help and completion. */
final class Names {
    private Names() {}

    static final class EquationMethods implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return EquationMethod.names().iterator();
        }
    }

    static final class QpMethods implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return QpMethod.names().iterator();
        }
    }

    static final class Nonlinearities implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Nonlinearity.names().iterator();
        }
    }

    static final class Families implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Family.names().iterator();
        }
    }
}
