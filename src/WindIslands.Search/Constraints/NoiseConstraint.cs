using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Farm.Noise;
using WindIslands.Farm.Settings;
using WindIslands.Search.Pricing;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>The sound at each receptor, from the farm and its neighbours, is within that receptor's limit.</summary>
internal sealed class NoiseConstraint : Constraint
{
    public const string Kind = "noise";

    private readonly SoundModel _model;
    private readonly Layout _neighbours;
    private readonly int _mostTurbines;

    /// <summary>Only a search needs them.</summary>
    private readonly Lazy<ReceptorGroups> _groups;

    private NoiseConstraint(Study study, NoiseLimits limits)
    {
        _model = new(limits, study.Types());
        _neighbours = study.Site.Neighbours;
        _mostTurbines = study.NewTurbines()?.Max ?? 0;
        var placed = study.PlacedMix().Types;
        _groups = new(() =>
            new(_model, study.Standing(), placed, _mostTurbines, study.Site.Extent() ?? study.Resource!.Map.Extent)
        );
    }

    public static ModelDescriptor<ConstraintFactory> Descriptor { get; } =
        new(Kind, "Sound at the receptors is within their limits.", [], (study, _) =>
            study.Noise is { } limits ? new NoiseConstraint(study, limits) : null
        );

    public override bool Penalises => true;

    /// <summary>The loudest for its limit first.</summary>
    public override IEnumerable<Violation> Check(Inspection layout)
    {
        var levels = _model.Levels([.. layout.Turbines, .. _neighbours]);
        return from each in _model.Receptors.Index()
            let level = levels[each.Index]
            let excess = level - each.Item.Limit
            where excess > layout.ToleranceDecibels
            orderby excess descending
            let message = $"{each.Item.Name} has {level:0.00} dB(A), "
                + $"{excess:0.00#} dB over its limit of {each.Item.Limit}"
            select new Violation(Kind, excess, message, Turbine: null, Other: each.Index);
    }

    /// <summary>To pass a limit by one turbine's share of it costs more than a turbine can bring.</summary>
    public override MoveScorer Penalised(MoveScorer scorer, double overridingMwh) =>
        new NoisePenalty(scorer, _groups.Value, overridingMwh * _mostTurbines);

    public override double Excess(in Design design) => _groups.Value.Excess(design.Turbines);
}
