package dev.resistivity.internal.forward;

/**
 * The numbers that were chosen by trial and not derived, each with its reason. Those of the error estimates were fitted
 * on earths with known answers; after changing one, judge it on a fresh seed with {@code tests/estimates}.
 */
public final class FittedConstants {
    // Shares of the accuracy. The cell size keeps the rest, being by far the dearest error to lower.

    /** For iteration. One more step costs little and gains a factor of about ten. */
    public static final double ITERATION_SHARE = 0.07;

    /** Of that, for a cubic fit over small steps, which magnifies what iteration leaves about twice as much. */
    public static final double ITERATION_IN_SMALL_STEPS = 0.5;

    /** For the far-field boundary. Each doubling of its distance costs one cell. */
    public static final double BOUNDARY_SHARE = 0.1;

    /** For merging the parameter cells far from a sub-survey. Halving it costs several lines on every side. */
    public static final double MERGING_SHARE = 0.3;

    /** The residual of a field that is only looked at, per unit of accuracy. */
    public static final double FIELD_RESIDUAL = 0.2;

    /** The residual of the fields behind sensitivities, per unit of the readings' tolerance. */
    public static final double PRODUCT_RESIDUAL = 0.5;

    // What Richardson extrapolation leaves, with d a reading's last change and d̄ the survey's root mean square one.

    /** After two grids, of |d|: first order would leave two thirds. */
    public static final double OWN_OF_TWO = 0.6;

    /** After two grids, of d̄: a reading's own change may vanish by chance. */
    public static final double COMMON_OF_TWO = 0.25;

    /** After three or more, of |d| and of d̄ where lines follow every interface: the next term is of fourth order. */
    public static final double OWN_FITTED = 0.1;

    public static final double COMMON_FITTED = 0.05;

    /** The same, of either, with cut cells, whose first-order term jitters from grid to grid. */
    public static final double OF_CUT_CELLS = 0.3;

    /** Of the gap between the last two extrapolations, most of which is the earlier one's error. */
    public static final double OF_MISMATCH = 0.3;

    /** Of what a convergence slower than the mesh explains would still add; it mostly speeds up. */
    public static final double OF_UNFINISHED = 0.7;

    /** With cut cells, of what an earlier change would be by now at first order. */
    public static final double OF_EARLIER = 0.3;

    /** No reading counts for more than this in a root mean square, so that a few wild ones do not spoil all estimates. */
    public static final double WILD = 0.1;

    /** The least ratio of successive changes that is believed beside edges, whose singular term grading only weakens. */
    public static final double SLOWEST_AT_EDGES = 3;

    /** The same with cut cells, which mix first order (2) into second (4). */
    public static final double SLOWEST_WITH_CUT_CELLS = 2.5;

    /** A still lower ratio q leaves |d| / (q − 1). Below this one it is jitter, and the sum would have no limit. */
    public static final double SLOWEST_OF_ALL = 1.4;

    /** With so many readings, the survey's largest change bounds what any one may have left. */
    public static final int BOUNDING_READINGS = 20;

    /** Two grids may agree by chance, which a third would show. So many readings cannot all be lucky. */
    public static final int MANY_READINGS = 100;

    // What a power series over small steps leaves.

    /** Of the cubic term in a cubic fit: the terms after it are smaller, but not by much on grids so coarse. */
    public static final double OF_CUBIC_TERM = 0.7;

    /** Of the gap between the last two cubic fits, most of which is the earlier one's error. */
    public static final double OF_DRIFT = 0.4;

    /** Of how far the fit moves a reading from its last grid, since a gap between fits may vanish by chance. */
    public static final double OF_CUBIC_MOVE = 0.03;

    public static final double OF_QUADRATIC_MOVE = 0.15;

    /** An order below this is no mere cubic term. Bodies that touch along an edge have one even on graded grids. */
    public static final double LOW_ORDER = 1.7;

    /** At corners that are not graded, of what the order seen would add. It still falls as their term takes over. */
    public static final double OF_LOW_ORDER = 1.3;

    /** The least order that is believed. A chequerboard of 40 to 1 has it. */
    public static final double LOWEST_ORDER = 0.4;

    // Errors that refinement does not show.

    /** Of the gap between two effective media for cut cells: if the truth lies between them, half is to be expected. */
    public static final double OF_LAMINATE = 0.5;

    /** Of the survey's root mean square response to the effective medium: a reading's own may vanish by chance. */
    public static final double COMMON_OF_MEDIUM = 0.5;

    /** Of ∮ α |u_AB u_MN| on the far-field boundary: the true α differs from ours by about half. */
    public static final double OF_BOUNDARY_FLUX = 0.5;

    /** Of the mean δ²/h of terrain between the nodes; fitted on a ditch between electrodes. */
    public static final double OF_ROUGHNESS = 3;

    /** Of h θ² for a bend within a cell of an electrode; fitted on electrodes a little off a ridge's crest. */
    public static final double OF_BENDS = 0.15;

    /** A body is resolved once it is so many cells thick, and so fills one whole. */
    public static final double RESOLVED = 1.5;

    /** Averaging is right to first order in the contrast, so up to this it serves however thin the body is. */
    public static final double MILD = 3;

    /** Cells so many times finer are 500 times the work, which no machine has to spare. */
    public static final double OUT_OF_REACH = 8;

    /** Up to this ratio of resistivities the solver has been seen to converge in floats. */
    public static final double SAFE_CONTRAST = 1e10;

    // The design of tensor grids.

    /** A reading below this share of its typical size is small by symmetry, and has no usable correction factor. */
    public static final double NEARLY_NULL = 0.1;

    /** An interval gets a further cell once it is this much more than full; no round layout falls on the limit. */
    public static final double SLACK = 0.2371;

    /** The cells that grading adds on each side of an edge at the electrodes, sideways and in depth, where plain ones grow. */
    public static final double EDGE_CELLS = 1.5;

    public static final double EDGE_CELLS_IN_DEPTH = 3;

    /** Grids start from cells twice as long if that makes the designed grid at most so many times larger. */
    public static final double COARSER_START = 2;

    /** Electrodes this close, in cells, share a line, since a line each would make very flat cells. */
    public static final double SAME_LINE = 0.03;

    /** Up to so many interfaces each get a line, however close: that is a drawn earth, and not a sampled one. */
    public static final int FEW_INTERFACES = 24;

    /** A gridded model with so few jumps along an axis is some blocks, whose edges are worth grading towards. */
    public static final int FEW_JUMPS = 12;

    /** Electrodes each get a line if that takes at most so many times the cells, as spreading them costs as much. */
    public static final double CHEAP_LINES = 2.2;

    /** In cells, between lines where not all can be granted. It triples the cells at most. */
    public static final double LEAST_GAP = 0.35;

    /** In radians, a bend in the ground whose kink in the potential a cubic must not span. */
    public static final double SHARP = 0.1;

    /** Cells this many times longer than the shortest are lumped, so that floats can hold their weak couplings. */
    public static final double LUMPING = 100;

    // Cells that an interface cuts.

    /** A body at least so many cells thick has its faces in different cells, and so is no sheet. */
    public static final double BULKY = 2.5;

    /** A perfect conductor swells by this share of a cell's oblique reach. Fitted on half spheres. */
    public static final double SWELLING = 0.3;

    /** Floats cannot hold a tilted tensor much more unequal, and beyond this a material acts as a perfect one. */
    public static final double MOST_CONTRAST = 3e4;

    /** The most anisotropy of a cell on a bulky body's surface; more would swell the body. */
    public static final double MOST_ON_BULK = 1.3;

    // Sections.

    /** Of a reading's gap between quadratic and cubic elements. At a corner the cubic error may be as large as the gap. */
    public static final double OF_OWN_GAP = 1;

    /** Of the survey's root mean square gap. */
    public static final double OF_COMMON_GAP = 0.5;

    /** For the sum over wavenumbers. Halving it costs a sixteenth more of them. */
    public static final double ALIASING_SHARE = 0.05;

    /** The lowest k r over √accuracy: the spectrum below it is level to about (k r)², or k r over a conductive cover. */
    public static final double LOWEST_WAVE = 0.3;

    /** A body that ends within this share of the longest pair's distance is not tried as an endless one. */
    public static final double NEAREST_END = 0.5;

    /** Electrodes that spread along the strike by more than this share of their length are not a line. */
    public static final double LINE_WIDTH = 0.25;

    /** With more electrodes, a field for each on the whole mesh costs more than meshing stretches anew. */
    public static final int LONG_LINE = 150;

    // Tetrahedra.

    /** Of the gap between the orders where the ground has no edge. The cubic error was then under 0.35 of it. */
    public static final double OF_SMOOTH_GAP = 0.6;

    /** Of the response to moving each facet by its mean miss. The miss varies across it by about as much. */
    public static final double OF_FACET_RESPONSE = 2;

    /** With more electrodes, or gridded and parameter cells, tensor grids go first even where they cut the bodies. */
    public static final int FITTED_ELECTRODES = 200;

    public static final int FITTED_CELLS = 500;

    // Sub-surveys. Work is counted in nodes times electrodes.

    /** A grid of less work takes seconds, so nothing is risked to avoid it. */
    public static final double CHEAP_GRID = 4e7;

    /** A grid of more work is left out of an inversion's final readings, unless the user sets mesh.max-grids. */
    public static final double DEAREST_CHECK = 1e9;

    /** Sub-surveys replace a grid that fits if they take less than this share of its work, as some will need more. */
    public static final double SUB_SURVEY_SHARE = 0.6;

    /** Readings above this share of the accuracy are in doubt, since one estimate alone may be too low. */
    public static final double DOUBT = 0.75;

    /** The same after only two grids, or with cut cells, where an estimate may be a third of the error. */
    public static final double WIDE_DOUBT = 0.33;

    /** The power of h with which an estimate falls: between second order and the extrapolation's fourth. */
    public static final double ORDER = 2.6;

    /** A survey starts in parts if they take less than this share of the work. Each stops at the grid that it needs. */
    public static final double PARTS_SHARE = 0.9;

    /** The same with parameter cells, where each part also pays for judging how it merges them. */
    public static final double MERGING_PARTS_SHARE = 0.5;

    /** Along each axis, the lines that a part spends on bodies beyond its electrodes. */
    public static final int FAR_LINES = 2;

    /** The same for parameter cells, which it merges only some way off. */
    public static final int MERGED_LINES = 10;

    /** Setting a grid up costs about as much as solving for so many electrodes. */
    public static final int SET_UP = 32;

    private FittedConstants() {}
}
