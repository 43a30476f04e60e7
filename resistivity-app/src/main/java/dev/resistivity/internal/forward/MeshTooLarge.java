package dev.resistivity.internal.forward;

/** A finer mesh, whose size was not known beforehand, does not fit. The sequence stays as it was. */
public final class MeshTooLarge extends Exception {
    private static final long serialVersionUID = 1;

    public MeshTooLarge(Forecast mesh, Job job) {
        this("the next mesh " + mesh.obstacle(job));
    }

    MeshTooLarge(String reason) {
        super(reason);
    }
}
