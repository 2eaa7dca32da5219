using WindIslands.Farm;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Constraints;
using WindIslands.Search.Objectives;
using WindIslands.Search.Placement;
using WindIslands.Search.Populations;
using WindIslands.Search.Pricing;
using WindIslands.Search.Randomness;
using WindIslands.Search.Spaces;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Problems;

/// <summary>A study made ready for any algorithm: its models built, and its counts narrowed to what can be.</summary>
internal sealed class Problem
{
    /// <summary>Even where a study sets no spacing, two turbines cannot share a spot.</summary>
    private const double LeastSpacing = 1;

    private readonly Lazy<MoveGuide?> _guide;
    private readonly List<string> _notes = [];

    /// <param name="needsCells">Whether the algorithm can place turbines only on a grid.</param>
    public Problem(Study study, bool needsCells)
        : this(study, needsCells, study.EnergyModel(), ConstraintCatalogue.For(study)) { }

    public Problem(Study study, bool needsCells, EnergyModel energy, ConstraintSet constraints)
    {
        var asked = AskedCounts(study, energy);
        Study = study;
        Energy = energy;
        Constraints = constraints;
        Objectives = new(study.Objectives);

        // A grid whose pitch is the spacing must not lose its points to rounding.
        var onCells = needsCells || study.Site.Grid is not null;
        var spacing = study.SpacingRule().AtLeast(LeastSpacing).RelaxedBy(onCells ? Inspection.SearchTolerance / 2 : 0);
        Rules = new(spacing, study.Site.Neighbours, constraints.Filters);
        Space = onCells
            ? new CellSpace(
                study.Site.Grid ?? ImpliedGrid.Over(study, spacing.Widest, asked.Max, _notes),
                constraints.AllowsAlone
            )
            : new FreeSpace(new(study.Site));

        Packer = new(Space, Rules);
        Packing = PackMost(asked);
        Counts = new(asked.Min, Packing.Count);
        Scale = new(energy.TypicalGrossMwh, study.Turbine.Diameter, spacing.Narrowest, Counts, study.CostModel());
        ConstraintPrices = constraints.Prices(Scale);
        TradeOffs = [.. study.Objectives.Select(one => one.TradeOff(Scale)).OfType<DesignObjective>().Distinct()];
        UsesCable =
            Scale.CostDependsOn == Dependence.Cable
            || Array.Exists(TradeOffs, one => one.DependsOn(Scale) == Dependence.Cable)
            || Array.Exists(ConstraintPrices, price => price.DependsOn == Dependence.Cable);

        _guide = new(() => MoveGuide.For(energy, origin: Packing[0].Position));
        Start = StartingLayout.From(this, _notes);
    }

    public Study Study { get; }

    public EnergyModel Energy { get; }

    /// <summary>Null where moves must be scored by the exact model.</summary>
    public MoveGuide? Guide => _guide.Value;

    public ObjectiveSet Objectives { get; }

    /// <summary>What a front trades against energy at a given count of turbines.</summary>
    public DesignObjective[] TradeOffs { get; }

    public ConstraintSet Constraints { get; }

    public Price[] ConstraintPrices { get; }

    public FarmScale Scale { get; }

    /// <summary>False where nothing depends on the cable, which is then not worked out.</summary>
    public bool UsesCable { get; }

    public SearchSpace Space { get; }

    public PlacementRules Rules { get; }

    public Packer Packer { get; }

    public TurbineCount Counts { get; }

    /// <summary>A layout with the most turbines allowed, as a last resort where the site is tight.</summary>
    public Layout Packing { get; }

    /// <summary>The user's layout, repaired if need be; null if there is none or it cannot serve.</summary>
    public Individual? Start { get; }

    /// <summary>What the user should know of the choices made here.</summary>
    public IReadOnlyList<string> Notes => _notes;

    /// <summary>The last word on a layout that is to leave the search.</summary>
    public bool IsBuildable(Individual individual)
    {
        var inspection = new Inspection(new(individual.Layout), individual.Score.Cost, Inspection.SearchTolerance);
        return individual.Score.IsFeasible
            && Counts.Allows(individual.Layout.Count)
            && Constraints.Check(inspection) is [];
    }

    /// <exception cref="InputException">The study lacks something that a search needs.</exception>
    private static TurbineCount AskedCounts(Study study, EnergyModel energy)
    {
        if (study.Site is { Boundary: [], Grid: null })
        {
            throw new InputException(
                "site.boundary: the study has none, so there is nowhere to place turbines. Add site.boundary or "
                    + "site.grid."
            );
        }
        if (study.Turbines is not { } asked)
            throw new InputException(
                "turbines: the study gives neither a count nor a layout. Add, for example, 'turbines: 20'."
            );
        if (energy.TypicalGrossMwh <= 0)
        {
            throw new InputException(
                "wind: the turbine produces nothing in this wind. Check the units of the wind speeds and of the power "
                    + "curve."
            );
        }
        return asked;
    }

    private Layout PackMost(TurbineCount asked)
    {
        var most = Constraints.MostTurbines(asked);
        var packing = Packer.Pack(most, new RandomStream(0));
        if (packing.Count < asked.Min)
        {
            throw new InputException(
                $"turbines: only {packing.Count} of {asked.Min} could be fitted on the site at a spacing of "
                    + $"{Study.Site.Spacing:0.#} m. Ask for fewer, or lower site.spacing."
            );
        }
        if (packing.Count < most)
            _notes.Add($"Only {packing.Count} turbines could be fitted on the site, so no layout has more.");
        return packing;
    }
}
