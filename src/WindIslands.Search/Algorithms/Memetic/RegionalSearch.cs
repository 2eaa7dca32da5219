using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Limits;
using WindIslands.Search.Objectives;
using WindIslands.Search.Operators;
using WindIslands.Search.Placement;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;
using WindIslands.Search.Routing;
using WindIslands.Search.Spaces;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// Anneals one region's turbines as if all others were built. Only the nearby ones cast wakes, so a trial costs much the
/// same in a farm of any size. All of them count for costs, cables and limits.
/// </summary>
internal sealed class RegionalSearch
{
    private const int TrialsPerTurbine = 100;

    /// <summary>A turbine's cable may lead to its own region's turbines, or to so many of the nearest others.</summary>
    private const int CableNeighbours = 32;

    private readonly Problem _problem;
    private readonly double _temperatureScale;
    private readonly double _reach;

    public RegionalSearch(Problem problem)
    {
        _problem = problem;
        _temperatureScale = TemperatureScale.Of(problem);
        _reach = WakeReach.Of(problem, _temperatureScale);
        IsLocal =
            problem is { Objectives.First: EnergyObjective, ConstraintPrices: [], Penalties.HasLoads: false }
            && !problem.Rules.Mix.IsRationed;
    }

    /// <summary>True if only wakes tie turbines together, so that a region needs no word of the distant ones.</summary>
    public bool IsLocal { get; }

    public bool IsNear(Region region, Turbine other) => region.DistanceTo(other.Position) < _reach;

    public AnnealedRegion Anneal(RegionJob job, Workspace workspace)
    {
        var (offspring, share) = (job.Offspring, job.Share);
        var isNear = job.Others.Select(index => offspring.Layout[index]).ToLookup(other => IsNear(share.Region, other));
        Layout distant = IsLocal ? [] : [.. isNear[false]];
        Layout held = [.. distant, .. isNear[true]];
        var moving = Load(job, workspace, held, distant.Count);

        moving.Scorer.Refocus(Offspring.StrictnessAt(offspring.ProgressAt(stage: 1)));
        moving.Scorer.ShareRoom(share.Count);

        var limits = _problem.Penalties.Beside(held, share.Counts);
        if (!share.HasRoom)
            limits = limits.WithoutRoom(moving.Design());
        var price = _problem.Objectives.First.PriceAlone(job.Best.Design(), job.Best.Score.EnergyMwh, _problem.Scale);
        var aim = Scalarisation.Alone(share.Counts, price, limits.Prices(_problem.Scale));
        if (!IsLocal)
            aim = Curtailment.Typical(_problem, held)?.Guiding(aim, job.Members) ?? aim;

        var (rules, random) = (RulesWithin(share.Region, limits), new RandomStream(job.Random));
        var annealer = new Annealer(_problem, rules, aim, moving, random, offspring.Step);
        annealer.Run(
            TrialsPerTurbine * share.Count,
            Temperature(offspring, stage: 0),
            Temperature(offspring, stage: 1),
            Disc.Everywhere
        );
        var annealed = moving.Scorer.ToLayout();
        var (leaving, joining) = Transfers.OffersOf(moving, rules, aim, share.TransferredType, random);
        return new(annealed, annealer.Step, annealer.Trials, leaving, joining);
    }

    /// <summary>In MWh a year, when so much of a generation is done.</summary>
    public double Temperature(Offspring offspring, double stage) =>
        _temperatureScale * offspring.TemperatureAt(offspring.ProgressAt(stage));

    private MovingLayout Load(RegionJob job, Workspace workspace, Layout held, int distant)
    {
        var wakes = distant > 0 ? new DistantScorer(workspace.EnergyScorer, distant) : workspace.EnergyScorer;
        var scorer = new BesideBuiltScorer(_problem.Penalties.Penalised(wakes, _problem.Scale.OverridingMwh), held);
        foreach (var member in job.Members)
            scorer.Append(member);
        var moving = new MovingLayout(scorer, Cable: null, _problem.Scale.Cost.Beside(held));
        return _problem.UsesCable && !IsLocal ? WithCables(moving, job, workspace) : moving;
    }

    private static MovingLayout WithCables(MovingLayout moving, RegionJob job, Workspace workspace)
    {
        var (share, farm) = (job.Share, workspace.FarmOf(job.Offspring.Layout));
        int[] order =
        [
            .. Enumerable
                .Range(0, farm.Count)
                .OrderBy(index => share.Holds(index) ? -1 : share.Region.DistanceTo(farm[index].Position)),
        ];
        Layout ordered = [.. order.Select(index => farm[index])];
        Layout others = [.. ordered.Skip(share.Count)];
        if (workspace.NewSketch(share.Counts.Max, others, CableNeighbours) is not { } sketch)
        {
            var tree = new SpanningTree(share.Counts.Max, [.. others.Positions.Take(CableNeighbours)]);
            tree.MetresElsewhere = SpanningTree.Length(farm) - tree.Build(job.Members);
            return moving with { Cable = tree };
        }
        sketch.Adopt(ordered, job.Offspring.Connections!.Reordered(order));
        return moving with { Scorer = new SketchedScorer(moving.Scorer, sketch), Cable = sketch };
    }

    /// <summary>Turbines that move keep half the spacing from the seams, so that no merge has a clash.</summary>
    private PlacementRules RulesWithin(Region region, Penalties limits)
    {
        const double RoundingMetres = 0.001;
        var rules = _problem.Rules;
        var inside = region.Narrowed(rules.Spacing.Widest / 2 + RoundingMetres);
        return rules with
        {
            Spaces = [.. rules.Spaces.Select(space => new RegionSpace(space, inside))],
            Mix = new(_problem.Study.PlacedMix(), _problem.Study.Types(), [.. limits.TypeFilters]),
            Filters = [(turbine, _) => inside.Holds(turbine.Position), .. rules.Filters],
        };
    }
}
