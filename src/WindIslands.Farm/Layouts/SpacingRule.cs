using System.Runtime.CompilerServices;

namespace WindIslands.Farm.Layouts;

/// <summary>
/// The least distance between two turbines: a circle round each, or an ellipse. Every part of the search asks this one
/// rule.
/// </summary>
internal sealed class SpacingRule
{
    // By type. A pair keeps the larger of its two.
    private readonly double[] _across;
    private readonly double[] _along;

    /// <summary>A unit vector along the ellipse; null for a circle.</summary>
    private readonly Point? _axis;

    public SpacingRule(IEnumerable<double> metresByType)
        : this([.. metresByType], along: null, axis: null) { }

    /// <param name="along">By type, the semi-axis that lies along the bearing.</param>
    /// <param name="bearing">In degrees clockwise from north.</param>
    public SpacingRule(IEnumerable<double> across, IEnumerable<double> along, double bearing)
        : this([.. across], [.. along], Point.AtBearing(bearing)) { }

    private SpacingRule(double[] across, double[]? along, Point? axis)
    {
        (_across, _along, _axis) = (across, along ?? across, axis);
        Narrowest = Math.Min(_across.Min(), _along.Min());
        Widest = Math.Max(_across.Max(), _along.Max());
    }

    /// <summary>No two turbines may be nearer than this.</summary>
    public double Narrowest { get; }

    /// <summary>No two turbines need be farther apart than this.</summary>
    public double Widest { get; }

    /// <summary>In the direction in which they stand from each other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Between(Turbine a, Turbine b) =>
        _axis is { } axis ? OnEllipse(a, b, axis) : double.MaxNative(_across[a.Type], _across[b.Type]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AreTooClose(Turbine a, Turbine b)
    {
        var squared = a.Position.SquaredDistanceTo(b.Position);
        return squared < Widest * Widest && squared < Portable.Square(Between(a, b));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool HasRoom(Turbine turbine, ReadOnlySpan<Turbine> others)
    {
        foreach (var other in others)
        {
            if (AreTooClose(turbine, other))
                return false;
        }
        return true;
    }

    /// <summary>Between two turbines of one type, in the direction that needs least.</summary>
    public double Of(int type) => Math.Min(_across[type], _along[type]);

    /// <summary>The longer axis of one type's ellipse.</summary>
    public double WidestOf(int type) => Math.Max(_across[type], _along[type]);

    /// <summary>A vector stretched as one type's ellipse is, against the circle of <see cref="Of"/>.</summary>
    public Point Stretched(Point vector, int type)
    {
        if (_axis is not { } axis)
            return vector;
        var along = axis * vector.Dot(axis);
        return (along * _along[type] + (vector - along) * _across[type]) * (1 / Of(type));
    }

    public SpacingRule AtLeast(double metres) => Changed(least => Math.Max(least, metres));

    public SpacingRule RelaxedBy(double metres) => Changed(least => Math.Max(0, least - metres));

    private SpacingRule Changed(Converter<double, double> change) =>
        new(Array.ConvertAll(_across, change), Array.ConvertAll(_along, change), _axis);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double OnEllipse(Turbine a, Turbine b, Point axis)
    {
        var along = double.MaxNative(_along[a.Type], _along[b.Type]);
        var across = double.MaxNative(_across[a.Type], _across[b.Type]);
        var step = b.Position - a.Position;
        var scaled = Portable.Square(across * axis.Dot(step)) + Portable.Square(along * axis.Cross(step));
        return scaled > 0 ? along * across * Math.Sqrt(step.Dot(step) / scaled) : Math.Min(along, across);
    }
}
