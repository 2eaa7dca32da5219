using WindIslands.Farm;
using WindIslands.Farm.Costs;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Moves;
using WindIslands.Farm.Sites;
using WindIslands.Search.Islands;
using WindIslands.Search.Placement;
using WindIslands.Search.Randomness;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Problems;

/// <summary>A study made ready for any algorithm: its models built, and its counts narrowed to what fits and is affordable.</summary>
internal sealed class Problem
{
    /// <summary>Even where a study sets no spacing, two turbines cannot share a spot.</summary>
    private const double LeastSpacing = 1;

    private readonly Lazy<MoveModel> _moves;
    private readonly List<string> _notes = [];

    /// <param name="study">The resolved study.</param>
    /// <param name="needsGrid">Whether the algorithm can place turbines only on a grid.</param>
    public Problem(Study study, bool needsGrid)
    {
        Study = study;
        var site = study.Site;
        if (site.Boundary.Length == 0 && site.Grid is null)
            throw new InputException(
                "site.boundary: the study has none, so there is nowhere to place turbines. Add site.boundary or site.grid."
            );
        var asked = study.Turbines
            ?? throw new InputException(
                "turbines: the study gives neither a count nor a layout. Add, for example, 'turbines: 20'."
            );

        Objectives = new(study.Objectives);
        Check = new(site);
        Energy = new(study.Turbine, study.Wind, study.Wake, site.Neighbours);
        if (Energy.GrossMwhPerTurbine <= 0)
            throw new InputException(
                "wind: the turbine produces nothing in this wind. Check the units of the wind speeds and of the power curve."
            );
        Cost = study.Cost is { } cost ? CostModels.Create(cost) : (_, _) => 0;
        CostUsesCable = Cost(1, 1) > Cost(1, 0);
        UsesCable = CostUsesCable || study.Objectives.Contains(Objective.Cable);

        // A grid whose pitch is the spacing must not lose its points to rounding.
        Spacing =
            Math.Max(site.Spacing, LeastSpacing)
            - (site.Grid is not null || needsGrid ? SiteCheck.SearchTolerance / 2 : 0);
        Area = site.Grid is null ? new BuildableArea(site) : null;
        Ground = (site.Grid ?? (needsGrid ? MakeGrid(Area!, asked.Max) : null)) is { } grid
            ? new GridGround(grid, Check)
            : new OpenGround(Area!);
        Packer = new(Ground, Area, Spacing, site.Neighbours);

        var affordable = Affordable(asked);
        Packing = Packer.Pack(affordable, new RandomStream(0));
        Counts = new(asked.Min, Packing.Length);
        if (Packing.Length < asked.Min)
            throw new InputException(
                $"turbines: only {Packing.Length} of {asked.Min} could be fitted on the site at a spacing of {site.Spacing:0.#} m. "
                    + "Ask for fewer, or lower site.spacing."
            );
        if (Packing.Length < affordable)
            _notes.Add($"Only {Packing.Length} turbines could be fitted on the site, so no layout has more.");

        _moves = new(() => new(Energy, Packing[0]));
        Start = StartFromUsersLayout();
    }

    public Study Study { get; }

    public ObjectiveSet Objectives { get; }

    public SiteCheck Check { get; }

    public EnergyModel Energy { get; }

    public MoveModel Moves => _moves.Value;

    public CostModel Cost { get; }

    public bool CostUsesCable { get; }

    public bool UsesCable { get; }

    public double Spacing { get; }

    /// <summary>Null where the study has a grid of its own.</summary>
    public BuildableArea? Area { get; }

    public Ground Ground { get; }

    public Packer Packer { get; }

    public TurbineCount Counts { get; }

    /// <summary>A layout with the most turbines that the site's constraints allow, as a last resort where it is tight.</summary>
    public Point[] Packing { get; }

    /// <summary>The user's layout, mended if need be; null if there is none or it cannot serve.</summary>
    public Individual? Start { get; }

    public IReadOnlyList<string> Notes => _notes;

    /// <summary>Scores by the exact model a layout that keeps the site's constraints. Its violation is that of the budget alone.</summary>
    public Individual Score(Point[] layout, Workspace workspace, double[]? genes = null)
    {
        var cable = UsesCable ? workspace.Cable.Span(layout) : 0;
        var cost = Cost(layout.Length, cable);
        return new(layout, new(workspace.Solver.Solve(layout), cost, cable, OverBudget(cost)), genes ?? []);
    }

    public double OverBudget(double cost) => Math.Max(0, cost - (Study.Budget ?? double.PositiveInfinity));

    /// <summary>The last word on a layout that is to leave the search.</summary>
    public bool IsBuildable(Individual individual) =>
        individual.Score.IsFeasible
        && individual.Layout.Length >= Counts.Min
        && individual.Layout.Length <= Counts.Max
        && Check.Violations(individual.Layout, SiteCheck.SearchTolerance).Length == 0;

    private int Affordable(TurbineCount asked)
    {
        double LeastCost(int count) => Cost(count, (count - 1) * Study.Site.Spacing);
        if (OverBudget(LeastCost(asked.Min)) > 0)
            throw new InputException(
                $"cost.budget: {Study.Budget:N0} is less than the {LeastCost(asked.Min):N0} that {asked.Min} turbine(s) cost at least. "
                    + "Raise it, or ask for fewer turbines."
            );
        return Enumerable.Range(asked.Min, asked.Max - asked.Min + 1).Last(count => OverBudget(LeastCost(count)) == 0);
    }

    /// <summary>
    /// Cells as close as the spacing, but no more than about twenty for each turbine, which a binary genome can still search.
    /// </summary>
    private Grid MakeGrid(BuildableArea area, int turbines)
    {
        var size = area.Bounds.Max - area.Bounds.Min;
        var pitch = Math.Ceiling(
            Math.Max(
                Math.Max(Spacing, Math.Sqrt(area.SquareMetres / (20.0 * turbines))),
                Math.Sqrt(size.X * size.Y) / 1000
            )
        );
        var (nx, ny) = ((int)(size.X / pitch) + 1, (int)(size.Y / pitch) + 1);
        var origin = (area.Bounds.Min + (size - new Point(nx - 1, ny - 1) * pitch) * 0.5).ToMillimetres();
        _notes.Add(
            $"{Study.Search.Algorithm.Name} needs a grid and the study has none, so one of {nx} × {ny} points {pitch} m apart was made. "
                + "Set site.grid to choose another."
        );
        return new(origin.X, origin.Y, pitch, pitch, nx, ny);
    }

    private Individual? StartFromUsersLayout()
    {
        if (Study.Layout?.Positions is not { } layout)
            return null;
        if (layout.Length < Counts.Min || layout.Length > Counts.Max)
        {
            var wanted = Counts.Min == Counts.Max ? $"{Counts.Min}" : $"{Counts.Min} to {Counts.Max}";
            return WithoutIt($"has {layout.Length} turbines, not {wanted}");
        }

        var breaches = Check.Violations(layout, SiteCheck.SearchTolerance);
        if ((breaches.Length == 0 ? layout : Packer.Mend(layout, new RandomStream(0))) is not { } mended)
            return WithoutIt("is infeasible and could not be repaired");
        var start = Score(mended, new Workspace(this));
        if (!IsBuildable(start))
            return WithoutIt(
                start.Score.IsFeasible ? "is infeasible and could not be repaired" : "costs more than the budget"
            );
        if (breaches.Count(breach => breach.Metres > SiteCheck.UserTolerance) is > 0 and var count)
            _notes.Add(
                $"Your layout is infeasible, with {count} violation(s), so the search starts from a repaired copy of it."
            );
        return start;

        Individual? WithoutIt(string reason)
        {
            _notes.Add($"Your layout {reason}, so the search starts without it.");
            return null;
        }
    }
}
