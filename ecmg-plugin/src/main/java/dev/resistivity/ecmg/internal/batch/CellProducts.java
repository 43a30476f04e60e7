package dev.resistivity.ecmg.internal.batch;

import static dev.resistivity.ecmg.internal.batch.ProductKernels.MODES;
import static dev.resistivity.ecmg.internal.batch.Shares.CHUNK;

import dev.resistivity.solver.Pairs;
import dev.resistivity.solver.Problem;
import dev.resistivity.solver.Products;
import dev.resistivity.solver.internal.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The products uᵢᵀ K uⱼ of a stage's retained fields. Pairs are worked in blocks of one batch by eight loads. */
final class CellProducts implements Products {
    private static final int GROUP = 8;

    private final Problem problem;
    private final float[][] fields;
    private final Lattice lattice;
    private final Batches batches;
    private final Pairs pairs;
    private final Team team;
    private final ProductKernels kernels;
    private @Nullable Plan plan;
    private @Nullable Stencil scaled;
    private float[] spare = new float[0];

    /** The lanes of one batch against eight of another, from a first lane on. */
    private record Block(int batch, int other, int lane) {}

    /** The blocks that hold a pair, per pair its place among their sums, and per block its pairs. */
    private record Plan(Shares shares, List<Block> blocks, int[] places, int[][] pairsOf) {}

    CellProducts(Problem problem, Stage stage, Batches batches, Pairs pairs, Kernels kernels, Workers workers) {
        this.problem = problem;
        this.fields = stage.fields;
        this.lattice = stage.lattice;
        this.batches = batches;
        this.pairs = pairs;
        this.team = new Team(kernels, workers);
        this.kernels = ProductKernels.beside(kernels);
    }

    private Plan plan() {
        if (plan == null) {
            Map<Block, Integer> numbers = new HashMap<>();
            List<Block> blocks = new ArrayList<>();
            int[] places = new int[pairs.size()];
            for (int pair = 0; pair < places.length; pair++) {
                int lane = batches.lane(second(pair));
                Block block = new Block(batches.batch(first(pair)), batches.batch(second(pair)), lane / GROUP * GROUP);
                if (numbers.putIfAbsent(block, blocks.size()) == null) {
                    blocks.add(block);
                }
                places[pair] = (numbers.getOrDefault(block, 0) * GROUP + lane % GROUP) * lattice.lanes()
                        + batches.lane(first(pair));
            }
            int size = GROUP * lattice.lanes();
            int[][] pairsOf = new int[blocks.size()][];
            IntStream.range(0, places.length)
                    .boxed()
                    .collect(Collectors.groupingBy(pair -> places[pair] / size))
                    .forEach((block, own) ->
                            pairsOf[block] = own.stream().mapToInt(pair -> pair).toArray());
            plan = new Plan(new Shares(problem, lattice), blocks, places, pairsOf);
        }
        return plan;
    }

    /** K is symmetric, so each pair is turned to lie on one side of the diagonal. */
    private int first(int pair) {
        return Math.min(pairs.source(pair), pairs.receiver(pair));
    }

    private int second(int pair) {
        return Math.max(pairs.source(pair), pairs.receiver(pair));
    }

    private float[] spare() {
        if (spare.length == 0) {
            spare = lattice.newVector();
        }
        return spare;
    }

    private static void require(int length, int expected, String what) {
        if (length != expected) {
            throw new IllegalArgumentException("one value per " + what + " is needed: " + expected + ", not " + length);
        }
    }

    /** Floats have a narrow range, so weights are scaled to a largest size of 1. */
    private static double largest(double[] weights) {
        double largest = Arrays.stream(weights).map(Math::abs).max().orElse(0);
        if (!Double.isFinite(largest)) {
            throw new IllegalArgumentException("the weights must be finite");
        }
        return largest > 0 ? largest : 1;
    }

    /** With the weighted matrix assembled, each batch takes one product with it and some inner products. */
    @Override
    public synchronized double[] sumOverCells(double[] cellWeights) {
        require(cellWeights.length, problem.grid().cellCount(), "cell");
        double scale = largest(cellWeights);
        Stencil matrix = scaled == null ? Stencil.zero(lattice) : scaled;
        scaled = matrix;
        Assembly.assembleScaled(
                problem, Arrays.stream(cellWeights).map(w -> w / scale).toArray(), matrix, team.workers());
        List<Block> blocks = plan().blocks();
        int size = GROUP * lattice.lanes();
        double[] sums = new double[blocks.size() * size];
        float[] product = spare();
        for (int batch = 0; batch < fields.length; batch++) {
            int own = batch;
            team.apply(matrix, 1, fields[batch], product);
            int[] numbers = IntStream.range(0, blocks.size())
                    .filter(b -> blocks.get(b).batch() == own)
                    .toArray();
            team.workers().ranges(numbers.length, (from, to) -> {
                float[] part = new float[size];
                for (int row = 0; row < lattice.ny() * lattice.nz(); row += 4) {
                    int at = lattice.at(lattice.margin() + row * lattice.nx());
                    int nodes = lattice.nx() * Math.min(4, lattice.ny() * lattice.nz() - row);
                    for (int b = from; b < to; b++) {
                        Block block = blocks.get(numbers[b]);
                        team.kernels().gram(product, at, fields[block.other()], at + block.lane(), nodes, part);
                        Lattice.accumulate(part, sums, numbers[b] * size);
                    }
                }
            });
        }
        return Arrays.stream(plan().places())
                .mapToDouble(place -> scale * sums[place])
                .toArray();
    }

    /** Σ wᵢⱼ uᵢᵀ K uⱼ = Σ uᵢᵀ K yᵢ with yᵢ = Σ wᵢⱼ uⱼ, so each load takes one product per cell. */
    @Override
    public synchronized double[] sumOverPairs(double[] pairWeights) {
        require(pairWeights.length, pairs.size(), "pair");
        double scale = largest(pairWeights);
        Shares shares = plan().shares();
        double[] sums = new double[shares.count()];
        float[] mixed = spare();
        for (int batch = 0; batch < fields.length; batch++) {
            mix(batch, pairWeights, scale, mixed);
            float[] own = fields[batch];
            team.workers().ranges(sums.length, (from, to) -> {
                Shares.Chunk chunk = shares.new Chunk();
                float[] modes = chunk.newModes();
                float[] weighed = chunk.newModes();
                for (int start = from; start < to; start += CHUNK) {
                    int count = Math.min(CHUNK, to - start);
                    for (int slot = 0; slot < count; slot++) {
                        chunk.set(slot, start + slot);
                    }
                    kernels.modes(own, chunk.boxes, count, modes);
                    kernels.weigh(chunk.forms, modes, count, weighed);
                    kernels.modes(mixed, chunk.boxes, count, modes);
                    kernels.dots(weighed, modes, count, sums, start);
                }
            });
        }
        double[] cells = new double[problem.grid().cellCount()];
        for (int share = 0; share < sums.length; share++) {
            cells[shares.cell(share)] += scale * sums[share];
        }
        return cells;
    }

    private void mix(int batch, double[] pairWeights, double scale, float[] mixed) {
        int lanes = lattice.lanes();
        float[][] weights = new float[fields.length][];
        for (int pair = 0; pair < pairWeights.length; pair++) {
            if (batches.batch(first(pair)) == batch) {
                int other = batches.batch(second(pair));
                weights[other] = weights[other] == null ? new float[lanes * lanes] : weights[other];
                weights[other][lanes * batches.lane(second(pair)) + batches.lane(first(pair))] +=
                        (float) (pairWeights[pair] / scale);
            }
        }
        team.eachRow(lattice, (from, to, dot) -> {
            Arrays.fill(mixed, lattice.at(from), lattice.at(to), 0);
            for (int other = batch; other < fields.length; other++) {
                if (weights[other] != null) {
                    kernels.mix(weights[other], fields[other], mixed, lattice.at(from), to - from);
                }
            }
        });
    }

    @Override
    public synchronized void sumOverGroups(int[] groups, GroupSink sink) {
        require(groups.length, problem.grid().cellCount(), "cell");
        Plan known = plan();
        Shares shares = known.shares();
        int[] starts = new int[Arrays.stream(groups).max().orElse(-1) + 2];
        for (int share = 0; share < shares.count(); share++) {
            starts[groups[shares.cell(share)] + 1]++;
        }
        // Entry g is now the end of group g − 1, which is also where group g starts.
        for (int g = 1; g < starts.length; g++) {
            starts[g] += starts[g - 1];
        }
        int[] members = new int[shares.count()];
        int[] free = starts.clone();
        for (int share = members.length - 1; share >= 0; share--) {
            members[--free[groups[shares.cell(share)] + 1]] = share;
        }
        AtomicInteger next = new AtomicInteger();
        team.workers().forEach(team.workers().threads(), thread -> {
            GroupSums sums = new GroupSums(known);
            for (int g = next.getAndIncrement(); g < starts.length - 1; g = next.getAndIncrement()) {
                if (starts[g + 1] > starts[g]) {
                    sink.accept(g, sums.over(members, starts[g], starts[g + 1]));
                }
            }
        });
    }

    /** One thread's work space for the sums over a group. */
    private final class GroupSums {
        private final Plan known;
        private final Shares.Chunk chunk;
        private final float[][] modes = new float[fields.length][];
        private final float[][] weighed = new float[fields.length][];
        private final float[] part = new float[GROUP * lattice.lanes()];

        private final double[] pairSums = new double[pairs.size()];

        GroupSums(Plan known) {
            this.known = known;
            chunk = known.shares().new Chunk();
            Arrays.setAll(modes, batch -> chunk.newModes());
            Arrays.setAll(weighed, batch -> chunk.newModes());
        }

        double[] over(int[] members, int from, int to) {
            Arrays.fill(pairSums, 0);
            for (int start = from; start < to; start += CHUNK) {
                int count = Math.min(CHUNK, to - start);
                for (int slot = 0; slot < count; slot++) {
                    chunk.set(slot, members[start + slot]);
                }
                for (int batch = 0; batch < fields.length; batch++) {
                    kernels.modes(fields[batch], chunk.boxes, count, modes[batch]);
                    kernels.weigh(chunk.forms, modes[batch], count, weighed[batch]);
                }
                for (int b = 0; b < known.blocks().size(); b++) {
                    Block block = known.blocks().get(b);
                    team.kernels()
                            .gram(weighed[block.batch()], 0, modes[block.other()], block.lane(), MODES * count, part);
                    for (int pair : known.pairsOf()[b]) {
                        pairSums[pair] += part[known.places()[pair] - b * part.length];
                    }
                }
            }

            return pairSums;
        }
    }
}
