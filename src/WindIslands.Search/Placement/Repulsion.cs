using WindIslands.Farm.Layouts;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Placement;

/// <summary>Moves each turbine away from those that crowd it, round after round, within a limit on its work.</summary>
internal sealed class Repulsion(PlacementRules rules, RandomStream random)
{
    private const int MostRounds = 500;

    /// <summary>Metres beyond the spacing, so that rounding to millimetres does not undo a push.</summary>
    private const double Overshoot = 0.002;

    /// <summary>A random part of each push, which frees turbines that lie on one spot or in one line.</summary>
    private const double JitterShare = 0.1;

    /// <summary>Few enough that a hopeless site is refused within a second or two.</summary>
    private long _pairTestsLeft = 100_000_000;

    public bool IsExhausted => _pairTestsLeft <= 0;

    /// <summary>Changes the turbines in place. True if they then keep the rules.</summary>
    public bool PushApart(Turbine[] turbines)
    {
        for (var round = 0; round < MostRounds && !IsExhausted; round++)
        {
            if (!PushEach(turbines))
                return turbines.Index().All(one => rules.PassesFilters(one.Item, turbines.AsSpan(0, one.Index)));
            _pairTestsLeft -= turbines.Length * (long)(turbines.Length + rules.Standing.Count);
        }
        return false;
    }

    /// <returns>False if no turbine was crowded.</returns>
    private bool PushEach(Turbine[] turbines)
    {
        var anyCrowded = false;
        for (var i = 0; i < turbines.Length; i++)
        {
            var push = default(Point);
            for (var j = 0; j < turbines.Length + rules.Standing.Count; j++)
            {
                var other = j < turbines.Length ? turbines[j] : rules.Standing[j - turbines.Length];
                if (j == i || !rules.Spacing.AreTooClose(turbines[i], other))
                    continue;
                push += PushFrom(other, turbines[i]);
                anyCrowded = true;
            }
            if (push != default)
                turbines[i] = rules.Project(turbines[i].At(turbines[i].Position + push));
        }
        return anyCrowded;
    }

    private Point PushFrom(Turbine other, Turbine pushed)
    {
        var shortfall = rules.Spacing.Between(pushed, other) - pushed.Position.DistanceTo(other.Position) + Overshoot;
        var jitter = Point.Unit(random.Uniform(0, Math.Tau)) * (JitterShare * shortfall);
        var away = pushed.Position - other.Position + jitter;
        return away * (shortfall / away.DistanceTo(default));
    }
}
