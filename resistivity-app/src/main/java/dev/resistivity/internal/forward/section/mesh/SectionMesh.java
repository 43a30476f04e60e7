package dev.resistivity.internal.forward.section.mesh;

import dev.resistivity.internal.domain.earth.Earth;
import dev.resistivity.internal.domain.earth.Material;
import dev.resistivity.internal.domain.geometry.Point;
import dev.resistivity.internal.forward.simplex.Background;
import dev.resistivity.internal.forward.simplex.CutMesh;
import dev.resistivity.internal.forward.simplex.Locations;
import dev.resistivity.internal.forward.simplex.Locator;
import dev.resistivity.internal.forward.simplex.Marking;
import dev.resistivity.internal.forward.simplex.Tolerance;
import java.util.Arrays;
import java.util.List;

/**
 * The triangles of a section, which follow the ground, every interface and the parameter cells' edges. They run
 * anticlockwise in the local x and z of the {@link #plane}. It is immutable; its arrays are not copied, and must not
 * change.
 */
public final class SectionMesh {
    private final Interfaces interfaces;
    private final double[] stations;
    private final double[] singular;
    private final CutMesh mesh;
    private final Locator locator;
    private final Locations electrodes;

    private SectionMesh(Interfaces interfaces, double[] stations, double[] singular, Background background) {
        this.interfaces = interfaces;
        this.stations = stations;
        this.singular = singular;
        mesh = interfaces.cut(background);
        locator = new Locator(mesh, interfaces.tolerance());
        electrodes = locator.locate(stations);
        for (int cell : electrodes.cells()) {
            if (cell < 0) {
                throw new IllegalStateException("an electrode is outside the section's mesh");
            }
        }
    }

    /** The first mesh. */
    public static SectionMesh of(SectionPlan plan) {
        SectionPlane plane = plane(plan);
        GroundLine ground = GroundLine.of(plan.earth().terrain(), plane);
        double spacing = usualSpacing(plan);
        var tolerance = new Tolerance(spacing);
        var stations = new Stations(plan, plane, ground, tolerance);
        // A power of two times the spacing, so that evenly spaced electrodes fall on the background's vertices.
        double halfWidth = spacing;
        while (halfWidth < Math.max(plan.halfWidth(), 2 * stations.span)) {
            halfWidth *= 2;
        }
        Interfaces interfaces = Interfaces.of(plan, plane, ground, stations, tolerance, halfWidth);
        var grading = new Grading(interfaces, stations, plan.accuracy());
        return new SectionMesh(interfaces, stations.points, grading.singular, Background.graded(2, halfWidth, grading));
    }

    /** The origin is on the ground at the electrodes' median x and y. */
    private static SectionPlane plane(SectionPlan plan) {
        double[] x = new double[plan.electrodes().size()];
        double[] y = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            Point p = plan.frame().toLocal(plan.electrodes().get(i));
            x[i] = p.x();
            y[i] = p.y();
        }
        var middle = new Point(Strike.quantile(x, 0.5), Strike.quantile(y, 0.5), 0);
        Point map = plan.frame().toMap(middle);
        return new SectionPlane(
                plan.frame(), middle.with(2, plan.earth().terrain().elevation(map.x(), map.y())));
    }

    private static double usualSpacing(SectionPlan plan) {
        double[] finite = new double[plan.spacings().length];
        int count = 0;
        for (double spacing : plan.spacings()) {
            if (spacing > 0 && Double.isFinite(spacing)) {
                finite[count++] = spacing;
            }
        }
        return count == 0 ? 1 : Strike.quantile(Arrays.copyOf(finite, count), 0.25);
    }

    /**
     * A finer mesh of the same interfaces.
     *
     * @param errors each cell's share of the error of quadratic elements; its sign is ignored
     * @param factor by which the error should fall, above 1; a step gains at most some sixty times
     */
    public SectionMesh refined(double[] errors, double factor) {
        boolean[] sharp = new boolean[mesh.vertexCount()];
        Locations corners = locator.locate(singular);
        for (int i = 0; i < corners.weights().length; i++) {
            if (corners.weights()[i] > 0.99) {
                sharp[mesh.cells()[3 * corners.cells()[i / 3] + i % 3]] = true;
            }
        }
        return new SectionMesh(
                interfaces, stations, singular, Marking.refine(mesh, errors, factor, sharp, interfaces.tolerance()));
    }

    public SectionPlane plane() {
        return interfaces.plane();
    }

    /** From the origin to the far boundary: at least what was asked for, and less than twice that. */
    public double halfWidth() {
        return interfaces.halfWidth();
    }

    public int vertexCount() {
        return mesh.vertexCount();
    }

    public int cellCount() {
        return mesh.cellCount();
    }

    /** The local x and z of each vertex. */
    public double[] coordinates() {
        return mesh.coordinates();
    }

    /** Three vertices for each cell. */
    public int[] triangles() {
        return mesh.cells();
    }

    /** Whether each vertex is on the far boundary. */
    public boolean[] grounded() {
        return mesh.boundary();
    }

    public double area(int cell) {
        return mesh.volume(cell);
    }

    /** Each electrode's cell and barycentric coordinates, projected along the strike at its own depth. */
    public Locations electrodes() {
        return electrodes;
    }

    /** Locates points given by local x and z. Those in the air or beyond the boundary have the cell −1. */
    public Locations locate(double[] points) {
        return locator.locate(points);
    }

    /** The local z of the ground at a local x. */
    public double ground(double x) {
        return interfaces.ground().at(x);
    }

    /**
     * Each cell's material, with its tensor along the map's axes.
     *
     * @param earth the one that was meshed, or one with no interface that this mesh does not follow
     */
    public Material[] materials(Earth earth) {
        var section = new SectionEarth(earth, plane(), interfaces.ground(), interfaces.faceting());
        Material[] ofRegion = new Material[mesh.regionCount()];
        for (int region = 0; region < ofRegion.length; region++) {
            ofRegion[region] = section.at(mesh.samples()[2 * region], mesh.samples()[2 * region + 1]);
        }
        int[] regions = mesh.regions();
        Material[] materials = new Material[regions.length];
        for (int cell = 0; cell < materials.length; cell++) {
            materials[cell] = ofRegion[regions[cell]];
        }
        return materials;
    }

    /** Each cell's number in the plan's {@link SectionCells}, which there must be. */
    public int[] parameters() {
        Lattice lattice = interfaces.parameters().orElseThrow();
        boolean isTracedWhole = Double.isInfinite(lattice.lowest());
        int[] parameters = new int[cellCount()];
        for (int cell = 0; cell < parameters.length; cell++) {
            double x = isTracedWhole ? mesh.samples()[2 * mesh.regions()[cell]] : centroid(cell, 0);
            double z = isTracedWhole ? mesh.samples()[2 * mesh.regions()[cell] + 1] : centroid(cell, 1);
            parameters[cell] = (int) lattice.at(x, z, z - ground(x));
        }
        return parameters;
    }

    private double centroid(int cell, int axis) {
        double sum = 0;
        for (int corner = 3 * cell; corner < 3 * cell + 3; corner++) {
            sum += coordinates()[2 * triangles()[corner] + axis];
        }
        return sum / 3;
    }

    /** The relative error that polygons in place of circles may leave in a reading. Refinement does not lessen it. */
    public double facetError() {
        return interfaces.faceting().error();
    }

    /** The true outlines of the ground and of an earth's layers and bodies in this plane. */
    public List<Outline> outlines(Earth earth) {
        return Outline.of(earth, interfaces);
    }
}
