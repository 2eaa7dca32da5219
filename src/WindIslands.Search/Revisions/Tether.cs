using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;

namespace WindIslands.Search.Revisions;

/// <summary>
/// What the cables come to while one turbine moves. Either it takes its straight cables along, or they pass it by and it
/// hangs on the nearest node that has room for it.
/// </summary>
internal sealed class Tether(CableTotal total, Point[] joints, double price) : ICableEstimate
{
    private (Point End, double Price)[] _links = [];
    private CableTotal _without;
    private CableTotal _bypass;

    /// <summary>If not, a turbine that has cables is held to them.</summary>
    public bool MayRejoin { get; set; } = true;

    /// <param name="schedule">Null where there is no network, and any turbine is a joint.</param>
    public static Tether Of(Layout farm, CableSchedule? schedule, CableTariff? tariff)
    {
        if (schedule is null || tariff is null)
            return new(new(SpanningTree.Length(farm)), [.. farm.Positions], tariff?.TypicalPrice ?? 0);
        var (cables, loads) = (schedule.Network.Cables, tariff.Loads(schedule.Network, farm));
        Point[] joints =
        [
            .. farm.Positions.Where((_, turbine) => HasRoom(turbine)),
            .. schedule.Network.Substations.Select(one => one.Position),
        ];
        return new(schedule.Total, joints, tariff.PriceAt(1)) { Schedule = schedule };

        bool HasRoom(int turbine) =>
            turbine < 0
            || (loads[turbine] < tariff.CapacityOf(schedule.Runs[turbine].Type) && HasRoom(cables[turbine].Parent));
    }

    private CableSchedule? Schedule { get; init; }

    /// <summary>Where the turbine stood, which is no joint for it.</summary>
    private Point? Origin { get; set; }

    /// <summary>Lifts the turbine that stood at a place; null for a new one.</summary>
    public void Lift(Point? origin)
    {
        var runs = Schedule?.Runs ?? [];
        var own = Array.Find(runs, run => run.Path[0] == origin);
        var children = own is null ? [] : Array.FindAll(runs, run => run.Path[^1] == origin);
        Origin = origin;
        _links = own is null ? [] : [.. children.Select(run => Link(run, run.Path[0])), Link(own, own.Path[^1])];
        _without = Plus(total, _links, origin ?? default, sign: -1);
        _bypass = own is null ? _without : Plus(_without, _links.AsSpan(..^1), own.Path[^1]);

        static (Point, double) Link(CableRun run, Point end) => (end, run.Cost / run.Metres);
    }

    public CableTotal Of(ReadOnlySpan<Turbine> layout) => _bypass;

    public CableTotal With(Turbine turbine)
    {
        var tethered = Plus(_without, _links, turbine.Position);
        if (_links is not [] && !MayRejoin)
            return tethered;
        var squared = joints.Length == 1 && joints[0] == Origin ? 0 : double.PositiveInfinity;
        foreach (var joint in joints)
            squared = joint == Origin ? squared : Math.Min(squared, joint.SquaredDistanceTo(turbine.Position));
        var metres = Math.Sqrt(squared);
        var rejoined = _bypass with { Metres = _bypass.Metres + metres, Cost = _bypass.Cost + price * metres };
        return _links is [] || (rejoined.Cost, rejoined.Metres).CompareTo((tethered.Cost, tethered.Metres)) < 0
            ? rejoined
            : tethered;
    }

    private static CableTotal Plus(
        CableTotal sum,
        ReadOnlySpan<(Point End, double Price)> links,
        Point place,
        int sign = 1
    )
    {
        foreach (var (end, price) in links)
        {
            var metres = sign * end.DistanceTo(place);
            sum = sum with { Metres = sum.Metres + metres, Cost = sum.Cost + price * metres };
        }
        return sum;
    }
}
