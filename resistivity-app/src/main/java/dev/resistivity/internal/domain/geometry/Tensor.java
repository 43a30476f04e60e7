package dev.resistivity.internal.domain.geometry;

import java.util.stream.DoubleStream;

/** A symmetric 3×3 tensor. */
public record Tensor(double xx, double yy, double zz, double xy, double xz, double yz) {
    public static Tensor isotropic(double value) {
        return new Tensor(value, value, value, 0, 0, 0);
    }

    public boolean isDiagonal() {
        return xy == 0 && xz == 0 && yz == 0;
    }

    public boolean isIsotropic() {
        return isDiagonal() && xx == yy && xx == zz;
    }

    /** The diagonal entry for axis 0, 1 or 2. */
    public double along(int axis) {
        return axis == 0 ? xx : axis == 1 ? yy : zz;
    }

    public double determinant() {
        return xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * xz) + xz * (xy * yz - yy * xz);
    }

    /** The geometric mean of the principal values. */
    public double mean() {
        return isIsotropic() ? xx : Math.cbrt(determinant());
    }

    /** Whether the two differ only by a factor, to rounding. */
    public boolean isMultipleOf(Tensor other) {
        Tensor gap = times(1 / xx).plus(other.times(-1 / other.xx));
        return DoubleStream.of(gap.yy, gap.zz, gap.xy, gap.xz, gap.yz).allMatch(entry -> Math.abs(entry) < 1e-12);
    }

    public Tensor times(double factor) {
        return new Tensor(xx * factor, yy * factor, zz * factor, xy * factor, xz * factor, yz * factor);
    }

    public Tensor plus(Tensor t) {
        return new Tensor(xx + t.xx, yy + t.yy, zz + t.zz, xy + t.xy, xz + t.xz, yz + t.yz);
    }

    /** v vᵀ. */
    public static Tensor outer(Point v) {
        return new Tensor(v.x() * v.x(), v.y() * v.y(), v.z() * v.z(), v.x() * v.y(), v.x() * v.z(), v.y() * v.z());
    }

    public Point times(Point v) {
        return new Point(
                xx * v.x() + xy * v.y() + xz * v.z(),
                xy * v.x() + yy * v.y() + yz * v.z(),
                xz * v.x() + yz * v.y() + zz * v.z());
    }

    public Tensor inverse() {
        if (isDiagonal()) {
            return new Tensor(1 / xx, 1 / yy, 1 / zz, 0, 0, 0);
        }
        return new Tensor(
                        yy * zz - yz * yz,
                        xx * zz - xz * xz,
                        xx * yy - xy * xy,
                        xz * yz - xy * zz,
                        xy * yz - xz * yy,
                        xy * xz - xx * yz)
                .times(1 / determinant());
    }
}
