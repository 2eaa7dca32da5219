using System.Runtime.CompilerServices;

namespace WindIslands.Farm.Layouts;

/// <summary>The least distance between two turbines. Every part of the search asks this one rule.</summary>
internal sealed class SpacingRule
{
    private readonly double[] _metresByType;

    /// <param name="metresByType">What each turbine type needs. A pair keeps the larger of its two.</param>
    public SpacingRule(IEnumerable<double> metresByType)
    {
        _metresByType = [.. metresByType];
        Narrowest = _metresByType.Min();
        Widest = _metresByType.Max();
    }

    /// <summary>No two turbines may be nearer than this.</summary>
    public double Narrowest { get; }

    /// <summary>No two turbines need be farther apart than this.</summary>
    public double Widest { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Between(Turbine a, Turbine b) => double.MaxNative(_metresByType[a.Type], _metresByType[b.Type]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AreTooClose(Turbine a, Turbine b)
    {
        var least = Between(a, b);
        return a.Position.SquaredDistanceTo(b.Position) < least * least;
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

    /// <summary>Between two turbines of one type.</summary>
    public double Of(int type) => _metresByType[type];

    public SpacingRule AtLeast(double metres) => new(_metresByType.Select(least => Math.Max(least, metres)));

    public SpacingRule RelaxedBy(double metres) => new(_metresByType.Select(least => Math.Max(0, least - metres)));
}
