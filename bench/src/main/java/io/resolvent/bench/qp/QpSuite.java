package io.resolvent.bench.qp;

import io.resolvent.bench.harness.Peer;
import io.resolvent.bench.harness.Peers;
import io.resolvent.bench.harness.Report;
import io.resolvent.bench.harness.Results;
import io.resolvent.bench.harness.Row;
import io.resolvent.bench.harness.Run;
import io.resolvent.bench.harness.Suite;
import io.resolvent.bench.qp.TestProblem.Verdict;
import io.resolvent.qp.QpMethod;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Every solver on every problem of the three test sets, each on one thread with CPU time as the clock. A case is named
 * {@code solver/set/problem}. Options: {@code limit} in seconds, and {@code method} to add one of our named methods.
 */
public final class QpSuite implements Suite {
    static final String QUADRATIC_SET = "maros-meszaros";
    static final List<String> SETS = List.of(QUADRATIC_SET, "netlib", "netlib-infeas");

    private static final String SCRIPT = "qp_peers.py";
    private static final double REPEAT_SECONDS = 0.1;
    private static final int REPLAYS = 5;

    /** Measures one solver on one problem. */
    private interface Contestant {
        Row attempt(TestProblem problem) throws IOException;
    }

    @Override
    public String description() {
        return "Maros–Meszaros and Netlib beside ojAlgo, Clp, CVXOPT and HiGHS, and warm re-solves";
    }

    @Override
    public void run(Run run) throws IOException {
        double limit = run.option("limit", 10);
        replay(run, "control-6x20", () -> Sequence.control(6, 20));
        replay(run, "control-20x40", () -> Sequence.control(20, 40));
        replay(run, "portfolio-500", () -> Sequence.portfolio(500, 10));
        replay(run, "portfolio-2000", () -> Sequence.portfolio(2000, 20));
        // The tight sweep comes first, and warms the JVM for the one whose times are compared.
        sweepOwn(run, "resolvent-1e-9", new OwnSolver(QpMethod.AUTO, 1e-9, limit));
        sweepOwn(run, "resolvent", new OwnSolver(QpMethod.AUTO, 1e-6, limit));
        QpMethod method = QpMethod.named(run.option("method", "auto"));
        if (method != QpMethod.AUTO) {
            sweepOwn(run, method.toString(), new OwnSolver(method, 1e-6, limit));
        }
        Peers peers = run.peers();
        Optional<Peer> clp =
                peers.program("clp", "coinor-clp").flatMap(found -> peers.python(SCRIPT, "ctypes", "python3"));
        sweepNative(run, "clp", clp, SETS, limit);
        sweepNative(run, "cvxopt", peers.python(SCRIPT, "cvxopt", "python3-cvxopt"), SETS, limit);
        sweepNative(run, "highs", peers.python(SCRIPT, "scipy", "python3-scipy"), SETS.subList(1, 3), limit);
        Peer ojAlgo = Peers.jvm(OjAlgoPeer.class, "-XX:ActiveProcessorCount=1", "-Xmx4g");
        sweep(run, "ojalgo", SETS, problem -> peerRow("ojalgo", problem, ojAlgo.run(problem.file(), limit)));
    }

    @Override
    public void report(Results results, Report report) throws IOException {
        QpReport.write(results, report);
    }

    private static void sweepOwn(Run run, String name, OwnSolver solver) throws IOException {
        sweep(run, name, SETS, problem -> {
            Claim claim = CpuClock.fastest(REPEAT_SECONDS, () -> solver.solve(problem.program()));
            return row(name, claim, problem.judge(claim, solver.tolerance()));
        });
    }

    private static void sweepNative(Run run, String name, Optional<Peer> peer, List<String> sets, double limit)
            throws IOException {
        if (peer.isPresent()) {
            sweep(run, name, sets, problem -> {
                Path input = PeerInput.write(problem.program(), run.scratch("qp-" + name + ".bin"));
                return peerRow(name, problem, peer.get().run(name, input, limit));
            });
        }
    }

    private static void sweep(Run run, String name, List<String> sets, Contestant contestant) throws IOException {
        for (String set : sets) {
            for (Path file : run.dataFiles(set, "ps.gz")) {
                String problem = TestProblem.nameOf(file);
                run.measure(
                        name + "/" + set + "/" + problem,
                        () -> List.of(contestant
                                .attempt(TestProblem.read(file))
                                .with("set", set)
                                .with("problem", problem)
                                .with("limit", run.option("limit", 10))));
            }
        }
    }

    private static Row peerRow(String name, TestProblem problem, String printed) {
        Claim claim = Claim.parse(printed);
        return row(name, claim, problem.judgePeer(claim));
    }

    private static Row row(String name, Claim claim, Verdict verdict) {
        Row row = Row.of(name).with("claim", claim.status).with("verdict", verdict);
        return verdict == Verdict.RIGHT ? row.with(Row.SECONDS, claim.seconds) : row;
    }

    private static void replay(Run run, String name, Supplier<Sequence> generator) throws IOException {
        run.measure("re-solve/" + name, () -> {
            Sequence sequence = generator.get();
            List<Row> rows = new ArrayList<>();
            for (boolean warm : new boolean[] {false, true}) {
                Replay checked = Replay.of(sequence, warm, true);
                double seconds = checked.seconds();
                for (int pass = 1; pass < REPLAYS; pass++) {
                    seconds = Math.min(seconds, Replay.of(sequence, warm, false).seconds());
                }
                rows.add(Row.of(warm ? "warm" : "fresh")
                        .with(Row.SECONDS, seconds)
                        .with("iterations", checked.iterations())
                        .with("worst error", checked.worstError()));
            }
            return rows;
        });
    }
}
