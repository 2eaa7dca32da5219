using WindIslands.Farm;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Farm.Yields;
using WindIslands.Search.Constraints;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Limits;
using WindIslands.Search.Objectives;
using WindIslands.Search.Placement;
using WindIslands.Search.Populations;
using WindIslands.Search.Pricing;
using WindIslands.Search.Spaces;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Problems;

/// <summary>A study made ready for any algorithm: its models built, and its counts narrowed to what can be.</summary>
internal sealed class Problem
{
    /// <summary>Even where a study sets no spacing, two turbines cannot share a spot.</summary>
    private const double LeastSpacing = 1;

    private readonly Lazy<MoveGuide?> _guide;
    private readonly Lazy<DurationCurve?> _durationCurve;
    private readonly List<string> _notes = [];

    /// <param name="needsCells">Whether the algorithm can place turbines only on a grid.</param>
    public Problem(Study study, bool needsCells)
        : this(ConstraintCatalogue.For(study), needsCells) { }

    /// <param name="energy">By default, the study's.</param>
    public Problem(ConstraintSet constraints, bool needsCells, EnergyModel? energy = null)
    {
        var study = constraints.Models.Study;
        energy ??= constraints.Models.Energy;
        var asked = AskedCounts(study, energy);
        Study = study;
        Energy = energy;
        Constraints = constraints;
        Night = constraints.Models.Night is { } night && night.TypesInSearch() is not [] ? night : null;
        Penalties = constraints.PenaltiesFor(asked);
        Objectives = new(study.Objectives);

        var spaces = new SpaceChoice(study, needsCells, constraints);
        Rules = RulesFor(spaces, asked);
        var types = Rules.Mix.ByFallingRating;
        Space = spaces.ForAll(types, Rules.Spaces);

        Packer = new(Space, Rules);
        Layouts = LatticePattern.Of(study) is { } pattern ? new LatticeSite(pattern, Rules) : new LayoutSpace(Rules);
        Packing = new FullestLayout(study, constraints, Penalties, Layouts, Packer).Find(asked, _notes);
        Counts = new(asked.Min, Packing.Count);
        Scale = ScaleOf(types);
        ConstraintPrices = Penalties.Prices(Scale);
        TradeOffs = [.. study.Objectives.Select(one => one.TradeOff(Scale)).OfType<DesignObjective>().Distinct()];
        // A router prices every finished layout, so a search for energy alone needs no estimate on the way.
        var needsNoCost = study.Router() is not null && study.Objectives is [EnergyObjective];
        UsesCable =
            (Scale.CostDependsOn == Dependence.Cable && !needsNoCost)
            || Array.Exists(TradeOffs, one => one.DependsOn(Scale) == Dependence.Cable)
            || Array.Exists(ConstraintPrices, price => price.DependsOn == Dependence.Cable);

        _guide = new(() =>
            MoveGuide.For(energy, types.Select(type => Rules.Spaces[type].Bounds).Aggregate((a, b) => a.Union(b)))
        );
        _durationCurve = new(() => study.Part<ExportLimit>() is null ? null : CurveOf(Start?.Layout ?? Packing));
        FirstSubstations = study.Router()?.SubstationsFor([.. Packing, .. study.BuiltLayout()]) ?? [];
        Start = new StartingLayout(this).OfUser(_notes) ?? new StartingLayout(this).OfPacking();
        if (Start is null)
            new StartingLayout(this).NoteIfSeparationJams(_notes);
    }

    public Study Study { get; }

    public EnergyModel Energy { get; }

    /// <summary>Null where moves must be scored by the exact model.</summary>
    public MoveGuide? Guide => _guide.Value;

    /// <summary>Null where none of the farm's turbines has a night mode.</summary>
    public NightModel? Night { get; }

    /// <summary>Of a typical layout. Null without an export limit.</summary>
    public DurationCurve? DurationCurve => _durationCurve.Value;

    public ObjectiveSet Objectives { get; }

    /// <summary>What a front trades against energy at a given count of turbines.</summary>
    public DesignObjective[] TradeOffs { get; }

    public ConstraintSet Constraints { get; }

    public Penalties Penalties { get; }

    public Price[] ConstraintPrices { get; }

    public FarmScale Scale { get; }

    /// <summary>False where nothing depends on the cable, which is then not worked out.</summary>
    public bool UsesCable { get; }

    /// <summary>One in which any of the types may stand.</summary>
    public SearchSpace Space { get; }

    public PlacementRules Rules { get; }

    public Packer Packer { get; }

    public LayoutSpace Layouts { get; }

    /// <summary>Of new turbines.</summary>
    public TurbineCount Counts { get; }

    /// <summary>A layout with the most turbines allowed, as a last resort where the site is tight.</summary>
    public Layout Packing { get; }

    /// <summary>The given ones, or where placed ones stand until a layout has moved them.</summary>
    public Substation[] FirstSubstations { get; }

    /// <summary>
    /// The first elite: the user's layout, repaired if need be, or one that keeps rules that are hard to keep.
    /// </summary>
    public Individual? Start { get; }

    /// <summary>What the user should know of the choices made here.</summary>
    public IReadOnlyList<string> Notes => _notes;

    /// <summary>The last word on a layout that is to leave the search.</summary>
    public bool IsBuildable(Individual individual) =>
        individual.Score.IsFeasible
        && Rules.Mix.KeepsMix(individual.Layout)
        && Counts.Allows(individual.Layout.Count)
        && !Constraints.Check(Constraints.FarmOf(individual.Layout, individual.Network), Scope.Design).Any();

    /// <exception cref="InputException">The study lacks something that a search needs.</exception>
    private static TurbineCount AskedCounts(Study study, EnergyModel energy)
    {
        if (study.NewTurbines() is not { } asked)
            throw new InputException(
                "turbines: the study gives neither a count nor a layout. Add, for example, 'turbines: 20'."
            );
        if (asked.Max < 1)
        {
            throw new InputException(
                $"turbines: it counts the {study.BuiltLayout().Count} of site.fixed, which leaves none to place. "
                    + "Ask for more."
            );
        }
        if (energy.TypicalGrossMwh <= 0)
        {
            throw new InputException(
                "wind: the turbine produces nothing in this wind. Check the units of the wind speeds and of the power "
                    + "curve."
            );
        }
        return asked;
    }

    private DurationCurve CurveOf(Layout layout)
    {
        Layout farm = [.. layout, .. Study.BuiltLayout()];
        return new(Energy, farm, Energy.NewSolver(farm.Count));
    }

    private PlacementRules RulesFor(SpaceChoice spaces, TurbineCount asked)
    {
        // A grid whose pitch is the spacing must not lose its points to rounding.
        var allowance = spaces.IsContinuous ? 0 : EvaluatedLayout.SearchTolerance / 2;
        var spacing = Study.SpacingRule().AtLeast(LeastSpacing).RelaxedBy(allowance);
        var mixRules = new MixRules(Study.PlacedMix(), Study.Types(), [.. Penalties.TypeFilters]);
        var pitch = mixRules.ByFallingRating.Min(spacing.Of);
        return new(
            spaces.ForEachType(pitch, asked.Max, _notes),
            mixRules,
            spacing,
            Study.Standing(),
            Penalties.Filters
        );
    }

    /// <summary>Of several types, the largest gives the energy, and the smallest the lengths.</summary>
    private FarmScale ScaleOf(int[] types)
    {
        var turbineMwh = types.Max(type => Energy.TypicalFreeStream(type).GrossMwh);
        var diameter = types.Min(type => Energy.Types[type].Type.Diameter);
        var cost = Study.CostModel().Beside(Study.BuiltLayout());
        return new(turbineMwh, diameter, types.Min(Rules.Spacing.Of), Counts, cost)
        {
            MostTurbineMwh = Energy.Wind.VariesOverSite
                ? types.Max(type => Energy.Types[type].Type.Power.Peak()) * Aep.MwhPerKwYear
                : turbineMwh,
            Built = Study.BuiltLayout().Count,
            DearestCable = Study.Router()?.Rules.Types.Max(type => type.PerMetre) ?? 0,
            CostDependsOnTypes = cost.VariesByType && Rules.Mix.IsChosen,
        };
    }
}
