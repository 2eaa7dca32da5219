using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Algorithms.Memetic;
using WindIslands.Search.Placement;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Revisions;

/// <summary>Looks for the best place of one turbine, beside those that a scorer holds.</summary>
/// <param name="effort">The trials of a generation.</param>
internal sealed class PlaceSearch(Reviser reviser, MoveScorer scorer, Tether tether, RandomStream random, long effort)
{
    private const int MostJumps = 200;
    private const int MostSteps = 80;

    /// <summary>After so many places without room, there is taken to be none.</summary>
    private const int MostDraws = 1500;

    private const double ShortestStepInDiameters = 0.003;
    private const double LongestStepInDiameters = 3;

    /// <summary>The share of steps and near jumps that end on the site's edge.</summary>
    private const double EdgeShare = 0.25;

    private readonly PlacementRules _rules = reviser.Diagnosis.Rules;
    private readonly double _diameter = reviser.Problem.Scale.Diameter;
    private readonly double _maxMove = reviser.Revision.MaxMove ?? double.PositiveInfinity;
    private readonly MovePricer _pricer = new(reviser.Aim, new(scorer, tether, reviser.Problem.Scale.Cost));

    /// <summary>Whether a place pays for the cables and night modes that would have to give way to it.</summary>
    private readonly bool _spares = random.Chance(0.8);

    public long Trials { get; private set; }

    /// <summary>What the scorer's turbines gain by one more, less its price.</summary>
    public double WorthOf(Turbine turbine, double gain, Point? origin)
    {
        tether.Lift(origin);
        _pricer.Keep(scorer.Turbines);
        return gain - _pricer.PriceWith(turbine) + _pricer.PriceWithout(turbine);
    }

    /// <param name="turbine">Where it starts, which may be no place for it.</param>
    /// <param name="home">Where it stood in the old layout; null for one that is added.</param>
    /// <param name="origin">Where its cables end.</param>
    /// <param name="jumps">Whether it looks beyond its own valley.</param>
    /// <returns>Null if no place has room.</returns>
    public Turbine? Best(Turbine turbine, Point? home, Point? origin, bool jumps)
    {
        tether.Lift(origin);
        tether.MayRejoin = jumps && random.Chance(0.5);
        _pricer.Keep(scorer.Turbines);
        var toll = _spares ? TollBeside(scorer.ToLayout()) : _ => 0;
        var (best, most) = ((Turbine?)null, double.NegativeInfinity);
        var space = _rules.Spaces[turbine.Type];
        Try(space.Project(turbine.Position));

        var wanted = jumps ? (int)random.LogUniform(2, Math.Min(MostJumps, effort / 4.0)) : 0;
        for (var draw = 0; draw < MostDraws && (best is null || wanted > 0); draw++)
            wanted -= Try(Draw(turbine.Type, home, _maxMove)) ? 1 : 0;
        for (var step = 0; step < Math.Min(MostSteps, effort / 4) && best is { } from; step++)
            Try(Near(from, _diameter * ShortestStepInDiameters, _diameter * LongestStepInDiameters));
        return best;

        bool Try(Point place)
        {
            var candidate = turbine.At(place);
            var gain = IsInReach(place, home) ? _rules.Gain(scorer, candidate) : double.NegativeInfinity;
            if (double.IsNegativeInfinity(gain))
                return false;
            Trials++;
            var merit = gain - _pricer.PriceWith(candidate);
            if (merit > most && (merit -= toll(candidate)) > most)
                (best, most) = (candidate, merit);
            return true;
        }
    }

    /// <summary>The place from which the fewest others would have to move, and by the least.</summary>
    /// <param name="held">Those that cannot.</param>
    /// <param name="reach">About the farthest from its old place.</param>
    public Turbine? LeastCrowded(Turbine turbine, Point? home, Layout held, double reach)
    {
        var others = scorer.ToLayout();
        Trials += MostJumps;
        return Enumerable
            .Range(0, MostJumps)
            .Select(_ => turbine.At(Draw(turbine.Type, home, Math.Min(reach, _maxMove))))
            .Where(one => IsInReach(one.Position, home) && _rules.PassesFilters(one, others))
            .Where(one => _rules.Spacing.HasRoom(one, _rules.Standing) && _rules.Spacing.HasRoom(one, held))
            .Select(one => (Turbine?)one)
            .MinBy(one => others.Sum(other => Crowding(one!.Value, other)));

        double Crowding(Turbine one, Turbine other) =>
            _rules.Spacing.AreTooClose(one, other)
                ? 2 - one.Position.DistanceTo(other.Position) / _rules.Spacing.Between(one, other)
                : 0;
    }

    private bool IsInReach(Point place, Point? home) => !(home?.DistanceTo(place) > _maxMove);

    /// <summary>Anywhere, or round its old place at any scale.</summary>
    private Point Draw(int type, Point? home, double farthest)
    {
        var space = _rules.Spaces[type];
        var reach = Math.Min(farthest, reviser.Problem.Space.Bounds.Size.Length());
        if (home is not { } centre || (reach < farthest && random.Chance(0.5)))
            return space.Sample(random);
        return Near(new(centre, type), Math.Min(_diameter, reach) / 4, reach);
    }

    private Point Near(Turbine turbine, double shortest, double longest)
    {
        var space = _rules.Spaces[turbine.Type];
        var length = Math.Max(space.LeastStep, random.LogUniform(shortest, longest));
        var target = turbine.Position + Point.Unit(random.Uniform(0, Math.Tau)) * length;
        return random.Chance(EdgeShare) ? space.ProjectToEdge(target) : space.Project(target);
    }

    /// <summary>Each cable or mode that is lost costs as much as a turbine brings.</summary>
    private Func<Turbine, double> TollBeside(Layout others)
    {
        var (farm, cables, succession) = (reviser.FarmOf(others), reviser.Cables, reviser.Succession);
        int[] cabled =
        [
            .. from each in farm.Zip(cables?.InPlace(farm) ?? [])
            where each.Second is not null
            select succession.RowAt(each.First.Position),
        ];
        return turbine =>
            reviser.Problem.Scale.TurbineMwh
            * (
                cabled.Count(row => cables!.Passes(row, turbine.Position))
                + (succession.Modes?.LostIn([.. farm, turbine]) ?? 0)
            );
    }
}
