package io.resolvent.kernels.internal.team;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The unclaimed shards of one task, as a range for each member of the team.
 *
 * <p>A member takes from the front of its own range, so that it meets the same data in every call and finds it in its
 * own cache. When that is empty it takes from the back of another's, so that no member is ever waited for.
 */
final class ShardQueue {
    static final int NONE = -1;

    /** Longs between two ranges, which keeps each on its own pair of cache lines. */
    private static final int SPACING = 16;

    private static final long FRONT = 1L << 32;

    private final int members;
    private final AtomicLongArray ranges;

    ShardQueue(int members) {
        this.members = members;
        ranges = new AtomicLongArray((members + 2) * SPACING);
    }

    /** Deals out the shards. What the caller wrote before is visible to whoever claims one. */
    void deal(int shards) {
        for (int member = members - 1; member >= 0; member--) {
            ranges.set(slot(member), boundary(shards, member) * FRONT + boundary(shards, member + 1));
        }
    }

    boolean hasOwn(int member) {
        return !isEmpty(ranges.get(slot(member)));
    }

    /** Returns a shard for this member to run, or {@link #NONE}. */
    int claim(int member) {
        int own = slot(member);
        for (long range = ranges.get(own); !isEmpty(range); range = ranges.get(own)) {
            if (ranges.compareAndSet(own, range, range + FRONT)) {
                return (int) (range >> 32);
            }
        }
        for (int step = 1; step < members; step++) {
            int other = slot((member + step) % members);
            for (long range = ranges.get(other); !isEmpty(range); range = ranges.get(other)) {
                if (ranges.compareAndSet(other, range, range - 1)) {
                    return (int) range - 1;
                }
            }
        }
        return NONE;
    }

    private long boundary(int shards, int member) {
        return ((long) shards * member + members - 1) / members;
    }

    private static int slot(int member) {
        return (member + 1) * SPACING;
    }

    private static boolean isEmpty(long range) {
        return (int) (range >> 32) >= (int) range;
    }
}
