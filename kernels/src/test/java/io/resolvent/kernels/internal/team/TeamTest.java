package io.resolvent.kernels.internal.team;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TeamTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 8})
    void everyShardRunsOnceAndNoMemberRunsTwoAtATime(int size) {
        ForkJoinPool pool = new ForkJoinPool(size);
        try (Team team = new Team(size, pool)) {
            AtomicIntegerArray busy = new AtomicIntegerArray(size);
            for (int round = 0; round < 2000; round++) {
                int[] runs = new int[1 + round % 19];
                team.run(
                        (shard, member) -> {
                            runs[shard] += busy.incrementAndGet(member);
                            busy.decrementAndGet(member);
                        },
                        runs.length);
                assertThat(runs).containsOnly(1);
                if (round % 500 == 0) {
                    team.dismiss();
                }
            }
        }
        pool.shutdown();
    }

    @Test
    void aParkedWorkerIsWokenAndGivesItsThreadBack() throws InterruptedException {
        ForkJoinPool pool = new ForkJoinPool(1);
        try (Team team = new Team(2, pool)) {
            Thread[] threads = new Thread[2];
            Phaser meeting = new Phaser(2);
            ShardTask meet = (shard, member) -> {
                threads[member] = Thread.currentThread();
                int phase = meeting.arrive();
                while (meeting.getPhase() == phase) {
                    Thread.onSpinWait();
                }
            };
            team.run(meet, 2);
            while (threads[1].getState() != Thread.State.WAITING) {
                Thread.sleep(1);
            }
            team.run(meet, 2);
            assertThat(meeting.getPhase()).isEqualTo(2);
        }
        assertThat(pool.isShutdown()).isFalse();
        pool.shutdown();
        assertThat(pool.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
    }

    @Test
    void theCallerFinishesAloneWhenThePoolIsBusyOrShutDown() {
        ForkJoinPool pool = new ForkJoinPool(1);
        CountDownLatch release = new CountDownLatch(1);
        var unused = pool.submit(() -> release.await(2, TimeUnit.MINUTES));
        for (int round = 0; round < 2; round++) {
            try (Team team = new Team(4, pool)) {
                int[] runs = new int[9];
                team.run((shard, member) -> runs[shard]++, runs.length);
                assertThat(runs).containsOnly(1);
            }
            pool.shutdown();
        }
        release.countDown();
    }

    @Test
    void aFailureReachesTheCallerAndTheTeamGoesOn() {
        try (Team team = new Team(3, null)) {
            for (int failing = 0; failing < 12; failing++) {
                int divisor = failing;
                int[] quotients = new int[12];
                assertThatThrownBy(() -> team.run((shard, member) -> quotients[shard] = 1 / (shard - divisor), 12))
                        .isInstanceOf(ArithmeticException.class);
                team.run((shard, member) -> team.run((inner, same) -> quotients[4 * shard + inner] = 7, 4), 3);
                assertThat(quotients).containsOnly(7);
            }
        }
    }
}
