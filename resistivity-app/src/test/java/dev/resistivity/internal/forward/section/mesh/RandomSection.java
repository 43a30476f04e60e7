package dev.resistivity.internal.forward.section.mesh;

import dev.resistivity.internal.domain.earth.Axes;
import dev.resistivity.internal.domain.earth.Body;
import dev.resistivity.internal.domain.earth.Box;
import dev.resistivity.internal.domain.earth.Cylinder;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.GriddedModel;
import dev.resistivity.internal.domain.earth.Layer;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.earth.Polygon;
import dev.resistivity.internal.domain.earth.Prism;
import dev.resistivity.internal.domain.earth.Shape;
import dev.resistivity.internal.domain.earth.Slab;
import dev.resistivity.internal.domain.earth.Terrain;
import dev.resistivity.internal.domain.geometry.Bounds;
import dev.resistivity.internal.domain.geometry.Frame;
import dev.resistivity.internal.domain.geometry.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** A seeded line over an earth of the awkward things that users draw, many of them on round numbers so that they meet. */
final class RandomSection {
    private static final double INF = Double.POSITIVE_INFINITY;

    private final Random random;
    private final double spacing;
    private final int count;
    private final Frame frame;
    private final double level;
    private final Terrain terrain;

    private RandomSection(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        spacing = pick(0.25, 1, 2, 2.5, 3.7, 20);
        count = 8 + random.nextInt(16);
        boolean utm = random.nextBoolean();
        frame = random.nextBoolean()
                ? new Frame(utm ? 512345.67 : 0, utm ? 5712345.89 : 0, 1, 0)
                : Frame.turned(utm ? 512345.67 : 0, utm ? 5712345.89 : 0, random.nextDouble(-3.1, 3.1));
        level = pick(0, 0, 1234.56);
        terrain = terrain();
    }

    static SectionPlan plan(long seed) {
        return new RandomSection(seed).plan();
    }

    private double pick(double... values) {
        return values[random.nextInt(values.length)];
    }

    /** A multiple of half the spacing, a hair beside one, or anything. */
    private double place(double from, double to) {
        double value = random.nextDouble(from, to);
        double round = Math.rint(2 * value) / 2;
        double hair = pick(-1, 1) * Math.pow(10, random.nextDouble(-12, -2));
        return spacing * pick(round, round, round + hair, value);
    }

    private Material material() {
        return Material.of(Math.pow(10, random.nextDouble(0, 4)));
    }

    private Terrain terrain() {
        if (random.nextInt(3) == 0) {
            return new Terrain.Flat(level);
        }
        int perSpacing = (int) pick(1, 1, 1, 7);
        double[] x = new double[(count + 4) * perSpacing];
        double[] z = new double[x.length];
        double roughness = pick(1e-3, 0.1, 0.5, 1);
        for (int i = 0; i < x.length; i++) {
            x[i] = spacing * (i / (double) perSpacing - 2);
            z[i] = i == 0 ? level : z[i - 1] + roughness * spacing / perSpacing * pick(0, 1, -1, random.nextGaussian());
        }
        return new Terrain.Profile(frame, x, z);
    }

    private SectionPlan plan() {
        List<Layer> layers = new ArrayList<>();
        double depth = 0;
        for (int i = random.nextInt(4); i > 0; i--) {
            depth += pick(0.02, spacing / 2, spacing * random.nextDouble(0.1, 2));
            boolean draped = random.nextBoolean();
            layers.add(new Layer(draped ? depth : level - depth, draped, material()));
        }
        List<Body> bodies = new ArrayList<>();
        for (int i = random.nextInt(6); i > 0; i--) {
            bodies.add(new Body(shape(), material()));
        }
        var earth = new Earth(
                terrain,
                material(),
                layers,
                random.nextInt(5) == 0 ? Optional.of(gridded()) : Optional.empty(),
                bodies);
        List<Point> electrodes = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Point p = frame.toMap(new Point(i == 0 ? pick(0, 0, 0, -200 * spacing) : i * spacing, 0, 0));
            double buried = random.nextInt(8) == 0 ? Math.abs(place(0, 4)) : 0;
            electrodes.add(p.with(2, terrain.elevation(p.x(), p.y()) - buried));
        }
        double[] spacings = new double[count];
        Arrays.fill(spacings, spacing);
        Optional<SectionCells> parameters = Optional.empty();
        if (random.nextInt(5) == 0) {
            boolean draped = random.nextBoolean();
            parameters = Optional.of(new SectionCells(edges(0, count), edges(draped ? 0 : level, -5), draped, false));
        }
        return new SectionPlan(
                earth,
                frame,
                electrodes,
                spacings,
                pick(300, 1e4, 1e6) * count * spacing,
                pick(0.01, 0.002),
                parameters);
    }

    private double[] edges(double start, int steps) {
        double[] edges = new double[Math.abs(steps) + 1];
        double step = spacing * pick(1, 0.5, 0.77);
        Arrays.setAll(edges, i -> start + step * (i + Math.min(steps, 0)));
        return edges;
    }

    private GriddedModel gridded() {
        boolean draped = random.nextBoolean();
        double[] along = edges(place(-2, 2), count);
        double[] z = edges(draped ? 0 : level, -4);
        double[] values = new double[count * 4];
        Arrays.setAll(values, i -> pick(Double.NaN, 10, 10, 30, 30, 100));
        double[] across = {-1e5, 1e5};
        boolean extended = random.nextBoolean();
        return random.nextBoolean()
                ? new GriddedModel(frame, along, across, z, draped, values, extended)
                : new GriddedModel(
                        new Frame(frame.east(), frame.north(), frame.sin(), -frame.cos()),
                        across,
                        along,
                        z,
                        draped,
                        values,
                        extended);
    }

    private Shape shape() {
        double x = place(0, count);
        double top = place(-3, 1);
        double width = Math.abs(place(0.6, 8));
        double height = pick(0.02, Math.abs(place(0.6, 4)));
        int kind = random.nextInt(frame.isTurned() ? 3 : 5);
        if (kind == 0) {
            double strike = pick(0, 180) - Math.toDegrees(Math.atan2(frame.sin(), frame.cos()));
            double down = pick(INF, width);
            var box = new Bounds(
                    new Point(-INF, -down, -pick(INF, height, height)), new Point(INF, down < INF ? 0 : INF, 0));
            return new Slab(
                    frame.toMap(new Point(x, 0, level + top)),
                    Axes.ofPlane(strike, pick(0, 45, 90, 0.5, random.nextDouble(90))),
                    new Box(box, false));
        }
        if (kind == 1) {
            return new Cylinder(
                    frame.toMap(new Point(x, -1e4, level + top)),
                    frame.toMap(new Point(x, 1e4, level + top)),
                    pick(0.1 * spacing, width / 2));
        }
        boolean draped = random.nextBoolean();
        double z = draped ? top : level + top;
        if (kind == 2) {
            double[] east = new double[4];
            double[] north = new double[4];
            for (int i = 0; i < 4; i++) {
                east[i] = frame.mapX(i % 3 == 0 ? x : x + width, i < 2 ? -1e4 : 1e4);
                north[i] = frame.mapY(i % 3 == 0 ? x : x + width, i < 2 ? -1e4 : 1e4);
            }
            return new Prism(new Polygon(east, north), false, z - pick(INF, height), z, draped);
        }
        double left = frame.east() + x;
        if (kind == 3) {
            return new Box(
                    new Bounds(
                            new Point(left, -INF, z - pick(INF, height, height)),
                            new Point(left + pick(INF, width, width), INF, z)),
                    draped);
        }
        // A lens that may pinch out at either end.
        int n = 2 + random.nextInt(5);
        double[] px = new double[2 * n];
        double[] pz = new double[2 * n];
        for (int i = 0; i < n; i++) {
            px[i] = left + width * i / n;
            pz[i] = z - (i == 0 ? 0 : height * pick(1, 1, random.nextDouble(0.1, 2)));
            px[n + i] = left + width * (n - i) / n;
            pz[n + i] = z + pick(0, 0, height / 2);
        }
        return new Prism(new Polygon(px, pz), true, -INF, INF, draped);
    }
}
