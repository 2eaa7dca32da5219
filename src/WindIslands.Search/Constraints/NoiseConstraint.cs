using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Noise;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Limits;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>The sound at each receptor, from the farm and its neighbours, is within that receptor's limit.</summary>
internal sealed class NoiseConstraint(Study study, NoiseLimits limits) : Constraint
{
    public const string Kind = "noise";

    public const double UserToleranceDecibels = 0.01;
    private const double SearchToleranceDecibels = 0.001;

    /// <summary>The ground can make sound a little louder further off.</summary>
    private const double Allowance = 1.25;

    public static ModelDescriptor<ConstraintFactory> Descriptor { get; } =
        new(Kind, "Sound at the receptors is within their limits.", [], study =>
            study.Part<NoiseLimits>() is { } limits ? new NoiseConstraint(study, limits) : null
        );

    public override Scope Scope => Scope.Layout;

    /// <summary>In dB(A), at each of a study's receptors.</summary>
    public static double[] LevelsOf(EvaluatedLayout layout, NoiseLimits limits) =>
        layout.Figure(Kind, () =>
            new SoundModel(limits, layout.Study.Types(), layout.Study.Part<Terrain>()).Levels([
                .. layout.Layout,
                .. layout.Study.Site.Neighbours,
            ])
        );

    /// <summary>The loudest for its limit first.</summary>
    public override IEnumerable<Violation> Check(EvaluatedLayout layout)
    {
        var levels = LevelsOf(layout, limits);
        var tolerance =
            layout.ToleranceMetres < EvaluatedLayout.UserTolerance ? SearchToleranceDecibels : UserToleranceDecibels;
        return from each in limits.Receptors.Index()
            let level = levels[each.Index]
            let excess = level - each.Item.Limit
            where excess > tolerance
            orderby excess descending
            let message = $"{each.Item.Name} has {level:0.00} dB(A), "
                + $"{excess:0.00#} dB over its limit of {each.Item.Limit}"
            select new Violation(Kind, excess, message, Turbine: null, Other: each.Index);
    }

    public override Limit[] Limits()
    {
        var model = new SoundModel(limits, study.Types(), study.Part<Terrain>());
        var (standing, placed, most) = (study.Standing(), study.PlacedMix().Types, study.NewTurbines()!.Max);
        var site = study.Site.Extent() ?? study.Resource?.Map.Extent ?? default;
        Dictionary<double, SoundTable[]> tablesByHeight = [];
        var reached =
            from receptor in limits.Receptors
            let before = model.EnergyAt(receptor, standing)
            let nearest = placed.Max(type => model.Loudest(type, receptor.Height, site.DistanceTo(receptor.Position)))
            let limit = Decibels.ToEnergy(receptor.Limit)
            let risk = (before + Allowance * most * nearest) / limit
            where risk > 1
            orderby risk descending
            select new SoundLoad(receptor.Position, model, before * (1 / limit), TablesAt(receptor.Height), 1 / limit);
        return [new ReceptorLoads<SoundLoad>([.. reached], site)];

        SoundTable[] TablesAt(double height)
        {
            if (tablesByHeight.TryGetValue(height, out var tables))
                return tables;
            tables = tablesByHeight[height] = new SoundTable[placed.Max() + 1];
            foreach (var type in placed)
                tables[type] = new(model, type, height);
            return tables;
        }
    }

    /// <summary>The sound energy at one receptor.</summary>
    /// <param name="Tables">By type, at the receptor's height.</param>
    private readonly record struct SoundLoad(
        Point Position,
        SoundModel Model,
        double Standing,
        SoundTable[] Tables,
        double PerEnergy
    ) : IReceptorLoad
    {
        private readonly double _ground = Model.GroundAt(Position);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Of(Turbine turbine) =>
            Tables[turbine.Type]
                .At(turbine.Position.DistanceTo(Position), Terrain.Rise(_ground, Model.GroundAt(turbine.Position)))
            * PerEnergy;
    }
}
