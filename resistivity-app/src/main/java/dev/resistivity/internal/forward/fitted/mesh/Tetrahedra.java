package dev.resistivity.internal.forward.fitted.mesh;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.forward.simplex.Background;
import dev.resistivity.internal.forward.simplex.CutMesh;
import dev.resistivity.internal.forward.simplex.FacetFit;
import dev.resistivity.internal.forward.simplex.Locations;
import dev.resistivity.internal.forward.simplex.Locator;
import dev.resistivity.internal.forward.simplex.Marking;
import java.util.Arrays;
import java.util.List;

/**
 * Tetrahedra that follow the ground, the container, every interface and the parameter cells' faces, in the coordinates
 * of an {@link Origin}. It is immutable; its arrays are not copied, and must not change. Making one may throw {@link
 * TooManyCells}.
 */
public final class Tetrahedra {
    /** The cells that are made on the way, for each that stays: coarser ones, those in the air, and collapsed ones. */
    private static final int SCAFFOLDING = 6;

    private final Geometry geometry;
    private final double detail;
    private final Zones zones;
    private final CutMesh mesh;
    private final Locator locator;
    private final Locations electrodes;
    private final PipeNetwork pipes;

    private Tetrahedra(Geometry geometry, double detail, Rings rings, Background background) {
        this.geometry = geometry;
        this.detail = detail;
        zones = new Zones(geometry);
        mesh = geometry.cut(background, zones);
        if (mesh.cellCount() == 0) {
            throw new InputException("no part of the container is below the ground");
        }
        locator = new Locator(mesh, geometry.tolerance());
        electrodes = locate(geometry.plan().electrodes());
        pipes = new PipeNetwork(geometry, rings, this);
    }

    /** The first mesh. */
    public static Tetrahedra of(FittedPlan plan) {
        Geometry geometry = Geometry.of(plan);
        int limit = (int) Math.min((long) SCAFFOLDING * plan.mostCells(), Integer.MAX_VALUE / 8);
        var rings = new Rings(geometry, 1);
        var sizing = new Sizing(geometry, 1, rings.sizes());
        return new Tetrahedra(geometry, 1, rings, Background.graded(3, geometry.halfWidth(), sizing, limit));
    }

    /**
     * A finer mesh of the same interfaces.
     *
     * @param errors each cell's share of the error of quadratic elements; none to leave those as they are
     * @param factor by which that error should fall
     * @param finer a factor of at most 1 on the size of facets, and of the rings round pipes
     */
    public Tetrahedra refined(double[] errors, double factor, double finer) {
        Background background = errors.length == 0
                ? mesh.background()
                : Marking.refine(mesh, errors, factor, new boolean[mesh.vertexCount()], geometry.tolerance());
        var rings = new Rings(geometry, detail * finer);
        if (finer < 1) {
            background = background.refined(new Sizing(geometry, detail * finer, rings.sizes()));
        }
        return new Tetrahedra(geometry, detail * finer, rings, background);
    }

    public Origin origin() {
        return geometry.origin();
    }

    /** From the origin to the far boundary: at least what was asked for. */
    public double halfWidth() {
        return geometry.halfWidth();
    }

    public int cellCount() {
        return mesh.cellCount();
    }

    public double volume(int cell) {
        return mesh.volume(cell);
    }

    /** Three for each vertex. */
    public double[] coordinates() {
        return mesh.coordinates();
    }

    /** Four vertices for each cell. */
    public int[] cells() {
        return mesh.cells();
    }

    /** The vertices of the far boundary, and one of each piece that does not reach it. */
    public boolean[] grounded() {
        int[] pieces = mesh.pieces();
        boolean[] grounded = mesh.boundary().clone();
        boolean[] reaches = new boolean[pieces.length];
        for (int v = 0; v < pieces.length; v++) {
            reaches[pieces[v]] |= grounded[v];
        }
        for (int v = 0; v < pieces.length; v++) {
            grounded[v] |= pieces[v] == v && !reaches[v];
        }
        return grounded;
    }

    /** Whether all electrodes are in one piece of ground. */
    public boolean joinsElectrodes() {
        int[] pieces = mesh.pieces();
        return Arrays.stream(electrodes.cells())
                        .map(cell -> pieces[cells()[4 * cell]])
                        .distinct()
                        .count()
                == 1;
    }

    public Locations electrodes() {
        return electrodes;
    }

    /** Locates points of the map. One outside the mesh is taken at the nearest place in it. */
    public Locations locate(List<Point> points) {
        return locator.locate(origin().toLocal(points), 4 * halfWidth());
    }

    /** Each cell's material, in the meshed earth or in one with other materials or fewer parts. */
    public Material[] materials(Earth earth) {
        Material[] ofZone = zones.materials(earth);
        Material[] materials = new Material[cellCount()];
        Arrays.setAll(materials, cell -> ofZone[mesh.regions()[cell]]);
        return materials;
    }

    /** Each cell's number among the plan's parameter cells. */
    public int[] parameters() {
        return Arrays.stream(mesh.regions()).map(zones::parameter).toArray();
    }

    public FacetFit fit(int cell) {
        return mesh.fits()[cell];
    }

    /**
     * For each electrode, how far the facets round it may seem to move it: their ripple, times their size over its
     * spacing, since a hump that is small beside that hardly shows.
     */
    public double[] electrodeShifts() {
        double[] shifts = new double[electrodes.cells().length];
        for (int e = 0; e < shifts.length; e++) {
            int cell = electrodes.cells()[e];
            shifts[e] = fit(cell).ripple()
                    * Math.min(1, 2 * size(cell) / geometry.plan().spacings()[e]);
        }
        return shifts;
    }

    /** That of the uncut cell which holds one. */
    double size(int cell) {
        return mesh.background().size(mesh.parents()[cell]);
    }

    public PipeNetwork pipes() {
        return pipes;
    }

    /** The relative error that prisms in place of long cylinders may leave in a reading. */
    public double prismError() {
        return geometry.solids().stream()
                .mapToDouble(solid -> solid.prismError)
                .max()
                .orElse(0);
    }
}
