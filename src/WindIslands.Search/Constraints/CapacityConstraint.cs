using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Search.Pricing;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>The turbines' rated powers add up to no more than the grid connection takes.</summary>
internal sealed class CapacityConstraint : Constraint
{
    private const double KwPerMw = 1000;

    /// <summary>So that ratings which add up to the limit on paper do so here.</summary>
    private const double ToleranceKw = 1e-3;

    private readonly double _limitKw;
    private readonly double[] _ratedKw;
    private readonly double _builtKw;
    private readonly int _fewestTurbines;

    /// <summary>For a given mix, its capacity; else null.</summary>
    private readonly double? _mixKw;

    /// <summary>Of the smallest type that the search may place.</summary>
    private readonly double _smallestKw;

    private CapacityConstraint(Study study, double limitKw)
    {
        var mix = study.PlacedMix();
        _limitKw = limitKw;
        _ratedKw = Array.ConvertAll(study.Types(), type => type.RatedKw());
        _fewestTurbines = study.NewTurbines()?.Min ?? 0;
        _builtKw = CapacityKw(study.BuiltLayout());
        _mixKw = mix.Counts?.Zip(mix.Types, (count, type) => count * _ratedKw[type]).Sum();
        _smallestKw = mix.Types.Min(type => _ratedKw[type]);
    }

    public static Parameter Megawatts { get; } =
        Parameter.Real("mw", byDefault: null, minimum: 1e-3, maximum: 1e6, "The most rated power in all, in MW.") with
        {
            Units = new Dictionary<string, double>
            {
                ["kW"] = 1e-3,
                ["MW"] = 1,
                ["GW"] = 1e3,
            },
        };

    public static ModelDescriptor<ConstraintFactory> Descriptor { get; } =
        new(
            "max_capacity",
            "The most rated power that the grid connection takes, such as 300 MW.",
            [Megawatts],
            (study, options) =>
                options?.OptionalNumber(Megawatts) is { } mw ? new CapacityConstraint(study, mw * KwPerMw) : null
        );

    public override TypeFilter TypeFilter => LeavesRoom;

    public override IEnumerable<Violation> Check(Inspection layout)
    {
        var excessKw = CapacityKw(layout.Turbines) - _limitKw;
        var excessMw = excessKw / KwPerMw;
        return excessKw > ToleranceKw
            ? [new("capacity", excessMw, $"The capacity is {excessMw:#,0.###} MW above max_capacity")]
            : [];
    }

    public override int MostTurbines(TurbineCount asked)
    {
        var leastKw = _builtKw + (_mixKw ?? asked.Min * _smallestKw);
        if (leastKw > _limitKw + ToleranceKw)
        {
            throw new InputException(
                $"max_capacity: {_limitKw / KwPerMw:#,0.###} MW is less than the {leastKw / KwPerMw:#,0.###} MW of "
                    + $"{asked.Min} turbine(s){(_builtKw > 0 ? " and the built ones" : "")}. "
                    + "Raise it, or ask for fewer turbines."
            );
        }
        return (int)Math.Min(asked.Max, (_limitKw + ToleranceKw - _builtKw) / _smallestKw);
    }

    /// <summary>It must leave enough for the turbines that the least count still lacks.</summary>
    private bool LeavesRoom(int type, ReadOnlySpan<Turbine> others)
    {
        var lacking = Math.Max(0, _fewestTurbines - others.Length - 1);
        return _builtKw + CapacityKw(others) + _ratedKw[type] + lacking * _smallestKw <= _limitKw + ToleranceKw;
    }

    private double CapacityKw(ReadOnlySpan<Turbine> turbines)
    {
        var sum = 0.0;
        foreach (var turbine in turbines)
            sum += _ratedKw[turbine.Type];
        return sum;
    }
}
