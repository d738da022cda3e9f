package io.resolvent.fit.internal.newton;

/** Indices that come out in the order of their keys, smallest first: a binary heap. */
final class Ranking {
    private final int[] indices;
    private final double[] keys;
    private int size;

    Ranking(int capacity) {
        indices = new int[capacity];
        keys = new double[capacity];
    }

    void clear() {
        size = 0;
    }

    boolean isEmpty() {
        return size == 0;
    }

    void add(int index, double key) {
        int hole = size++;
        while (hole > 0 && key < keys[(hole - 1) / 2]) {
            hole = fill(hole, (hole - 1) / 2);
        }
        indices[hole] = index;
        keys[hole] = key;
    }

    double smallestKey() {
        return keys[0];
    }

    int removeSmallest() {
        int smallest = indices[0];
        int last = --size;
        int hole = 0;
        while (hole < size / 2) {
            int child = 2 * hole + 1;
            if (child + 1 < size && keys[child + 1] < keys[child]) {
                child++;
            }
            if (keys[last] <= keys[child]) {
                break;
            }
            hole = fill(hole, child);
        }
        fill(hole, last);
        return smallest;
    }

    /** Moves an element into the hole, and returns the hole that it leaves. */
    private int fill(int hole, int source) {
        indices[hole] = indices[source];
        keys[hole] = keys[source];
        return source;
    }
}
