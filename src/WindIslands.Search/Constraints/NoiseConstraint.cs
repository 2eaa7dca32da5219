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

    /// <summary>The same at night, in the modes that the farm then has.</summary>
    public static double[] NightLevelsOf(EvaluatedLayout layout, NoiseLimits limits) =>
        layout.Models.Night is { } night
            ? layout.Figure($"{Kind} at night", () =>
                night.Sound.Levels([.. layout.AtNight!, .. layout.Study.Site.Neighbours])
            )
            : LevelsOf(layout, limits);

    /// <summary>The loudest for its limit first. It takes the farm's night modes as given, however they were found.</summary>
    public override IEnumerable<Violation> Check(EvaluatedLayout layout)
    {
        var tolerance =
            layout.ToleranceMetres < EvaluatedLayout.UserTolerance ? SearchToleranceDecibels : UserToleranceDecibels;
        var breaches = Breaches(limits, LevelsOf(layout, limits), "");
        if (limits.NightShare is not null)
            breaches = breaches.Concat(Breaches(limits.AtNight(), NightLevelsOf(layout, limits), AtNight()));
        return breaches.OrderByDescending(breach => breach.Amount);

        string AtNight() =>
            layout.Models.Night is null ? " at night"
            : (layout.Farm.NightModes ?? study.Built?.NightModes) is null ? " at night, even in the quietest modes"
            : " at night, in the modes that the file states";

        IEnumerable<Violation> Breaches(NoiseLimits held, double[] levels, string when) =>
            from each in held.Receptors.Index()
            let level = levels[each.Index]
            let excess = level - each.Item.Limit
            where excess > tolerance
            let message = $"{each.Item.Name} has {level:0.00} dB(A){when}, "
                + $"{excess:0.00#} dB over its limit of {each.Item.Limit}"
            select new Violation(Kind, excess, message, Turbine: null, Other: each.Index);
    }

    /// <summary>Without modes, the turbines' places must keep the night limit too.</summary>
    public override Limit[] Limits()
    {
        var model = new SoundModel(limits, study.Types(), study.Part<Terrain>());
        var (standing, placed) = (study.Standing(), study.PlacedMix().Types);
        var site = study.Site.Extent() ?? study.Resource?.Map.Extent ?? default;
        if (NightModel.Of(study) is not { } night || night.TypesInSearch() is not [_, ..] modes)
            return
            [
                new ReceptorLoads<SoundLoad>(Reached(model, each => each.LowestLimit(), placed, standing, site), site),
            ];

        var atNight = Reached(night.Sound, each => each.Limit, modes, study.Site.Neighbours, site);
        return
        [
            new ReceptorLoads<SoundLoad>(Reached(model, each => each.Limit, placed, standing, site), site),
            new NightLoads<SoundLoad>(atNight, site, night, study.BuiltLayout()),
        ];
    }

    /// <summary>The receptors that the farm could overload, from the one most at risk.</summary>
    /// <param name="unchanging">The turbines whose sound the search cannot change.</param>
    private SoundLoad[] Reached(
        SoundModel model,
        Func<Receptor, double> limitOf,
        int[] placed,
        Layout unchanging,
        Bounds site
    )
    {
        var (standing, most) = (study.Standing(), study.NewTurbines()!.Max);
        Dictionary<double, SoundTable[]> tablesByHeight = [];
        var reached =
            from receptor in model.Receptors.SelectMany(receptor => receptor.Places())
            let nearest = placed.Max(type => model.Loudest(type, receptor.Height, site.DistanceTo(receptor.Position)))
            let limit = Decibels.ToEnergy(limitOf(receptor))
            let risk = (model.EnergyAt(receptor, standing) + Allowance * most * nearest) / limit
            where risk > 1
            orderby risk descending
            let before = model.EnergyAt(receptor, unchanging)
            select new SoundLoad(receptor.Position, model, before * (1 / limit), TablesAt(receptor.Height), 1 / limit);
        return [.. reached];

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
