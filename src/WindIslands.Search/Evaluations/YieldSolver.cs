using WindIslands.Farm.Cables;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Yields;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Evaluations;

/// <summary>MWh a year, after each of the modelled losses in turn.</summary>
internal readonly record struct Yield(double AfterWakes, double AfterModes, double AfterCables, double AfterLimit);

/// <summary>Takes a whole farm through the modelled losses. It holds scratch memory, so each thread needs its own.</summary>
/// <param name="energy">Of the farm in its full modes.</param>
/// <param name="capacity">The most turbines.</param>
internal sealed class YieldSolver(FarmModels models, EnergyModel energy, int capacity)
{
    private readonly ExportLimit? _limit = models.Study.Part<ExportLimit>();
    private readonly CableRules? _heatingCables = models.Study.HeatingCables();

    public FarmSolver ByDay => field ??= energy.NewSolver(capacity);

    public FarmSolver ByNight => field ??= models.Night!.Energy.NewSolver(capacity);

    /// <summary>E = (1 − n)·E(full modes) + n·E(night modes), each with its own wakes, heat and curtailment.</summary>
    /// <param name="atNight">In the night's types; null without night modes.</param>
    /// <param name="cables">Null to leave their heat out.</param>
    /// <param name="afterWakesMwh">Where it is known, which may spare a solve.</param>
    public Yield Solve(Layout farm, Layout? atNight, CableSchedule? cables, double? afterWakesMwh = null)
    {
        var delivery = DeliveryOf(Enumerable.Range(0, farm.Count), cables);
        var mwh = afterWakesMwh is { } known && delivery is null ? known : ByDay.Solve(farm, Range.All, delivery);
        return WithNight(farm, atNight, cables)(Delivered(mwh, delivery));
    }

    /// <summary>Solves the night.</summary>
    /// <returns>The year's yield, from that of the full modes.</returns>
    public Func<Yield, Yield> WithNight(Layout farm, Layout? atNight, CableSchedule? cables)
    {
        if (atNight is null || atNight.Equals(farm))
            return day => day;
        var (types, share) = (models.Night!.Types, models.Night.Share);
        var delivery = DeliveryOf(Enumerable.Range(0, farm.Count).Where(i => !types.IsStopped(atNight[i])), cables);
        var night = Delivered(ByNight.Solve(types.Running(atNight), Range.All, delivery), delivery);
        return day =>
            day with
            {
                AfterModes = Mean(day.AfterModes, night.AfterModes),
                AfterCables = Mean(day.AfterCables, night.AfterCables),
                AfterLimit = Mean(day.AfterLimit, night.AfterLimit),
            };

        double Mean(double byDay, double byNight) => (1 - share) * byDay + share * byNight;
    }

    private static Yield Delivered(double mwh, Delivery? delivery) =>
        new(mwh, mwh, mwh * (delivery?.AfterCables ?? 1), mwh * (delivery?.AfterLimit ?? 1));

    /// <returns>Null where all that the turbines make is delivered.</returns>
    private Delivery? DeliveryOf(IEnumerable<int> running, CableSchedule? cables) =>
        _limit is null && (_heatingCables is null || cables is null)
            ? null
            : new([.. running], _limit, _heatingCables, cables);
}
