using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Turbines;

namespace WindIslands.Farm.Cables;

/// <summary>
/// The cable type for each load that costs least over the farm's life: its price, plus the present value of its heat.
/// Loads are whole units: turbines, or a common part of their ratings.
/// </summary>
internal sealed class CableTariff
{
    /// <summary>So that three turbines of 3.3 MW fit a cable of 9.9 MW.</summary>
    private const double RoundingKw = 0.5;

    /// <summary>A cable that costs nothing is routed at this price, and so by its length.</summary>
    private const double LeastPrice = 0.001;

    private readonly CableRules _rules;
    private readonly CableType[] _types;
    private readonly TurbineType[] _turbineTypes;
    private readonly int[] _units;
    private readonly int[] _capacities;

    /// <summary>By cable type: the present value of one metre's heat at a load of one unit. It grows with the load squared.</summary>
    private readonly double[] _heatValues;

    /// <summary>By load, up to the <see cref="Capacity"/>.</summary>
    private readonly double[] _prices;

    /// <param name="heat">Null where it is not weighed.</param>
    public CableTariff(CableRules rules, TurbineType[] turbineTypes, HeatValue[]? heat)
    {
        _rules = rules;
        var types = _types = rules.Types;
        _turbineTypes = turbineTypes;
        var ratings = Array.ConvertAll(turbineTypes, type => Math.Max(1, (int)Math.Round(type.RatedKw())));
        var unitKw = ratings.Aggregate((a, b) => (int)System.Numerics.BigInteger.GreatestCommonDivisor(a, b));
        _units = Array.ConvertAll(ratings, kw => types[0].Mw is null ? 1 : kw / unitKw);
        _capacities = Array.ConvertAll(types, type =>
            type.Turbines ?? (int)((type.Mw!.Value * 1000 + RoundingKw) / unitKw)
        );
        Capacity = _capacities.Max();
        var perUnit = heat?.Average(one => one.OfUnitCoefficient / LoadOf(one.Type) / LoadOf(one.Type)) ?? 0;
        _heatValues = Array.ConvertAll(types, type => rules.HeatPerMetre(type) * perUnit);
        _prices =
        [
            .. Enumerable.Range(0, Capacity + 1).Select(load => Math.Max(LeastPrice, PriceOf(TypeFor(load), load))),
        ];
    }

    /// <summary>The load that the largest type carries.</summary>
    public int Capacity { get; }

    private bool WeighsHeat => _heatValues.Max() > 0;

    /// <summary>Of one metre along a full string.</summary>
    public double TypicalPrice => _prices.Skip(1).DefaultIfEmpty().Average();

    public int LoadOf(int turbineType) => _units[turbineType];

    public int CapacityOf(int cableType) => _capacities[cableType];

    /// <summary>Of one metre, with its heat. Beyond the capacity it is that of as many cables side by side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PriceAt(int load) => load <= Capacity ? _prices[load] : _prices[Capacity] * load / Capacity;

    /// <summary>What each cable of a network carries.</summary>
    public int[] Loads(CableNetwork network, Layout farm) => Carried(network, turbine => _units[farm[turbine].Type]);

    /// <summary>A cable that is overloaded, and has no type of its own, gets the largest.</summary>
    public CableSchedule Schedule(CableNetwork network, Layout farm)
    {
        var loads = Loads(network, farm);
        var turbines = Carried(network, _ => 1);
        var kilowatts = Carried(network, turbine => _turbineTypes[farm[turbine].Type].RatedKw());
        CableRun[] runs = [.. network.Cables.Select(RunOf)];
        var connection = _rules.ConnectionOf(network.Substations);
        var total = new CableTotal(runs.Sum(run => run.Metres), runs.Sum(run => run.Cost), Connection: connection);
        return new(network, runs)
        {
            Total = total,
            LifeCost = runs.Zip(loads, (run, load) => run.Metres * PriceOf(run.Type, load)).Sum() + connection.Cost,
        };

        CableRun RunOf(Cable cable, int turbine)
        {
            var type = cable.Type ?? TypeFor(Math.Min(loads[turbine], Capacity));
            var path = network.PathOf(turbine, farm);
            var metres = Polyline.Length(path);
            return new(
                type,
                turbines[turbine],
                kilowatts[turbine] / 1000,
                metres,
                metres * _types[type].PerMetre,
                path
            );
        }
    }

    /// <summary>The share of a network's cost at <see cref="PriceAt"/> that is heat.</summary>
    public double HeatShare(CableNetwork network, Layout farm)
    {
        if (!WeighsHeat)
            return 0;
        var schedule = Schedule(network, farm);
        var withHeat = schedule.LifeCost - schedule.Total.Connection!.Cost;
        return withHeat > 0 ? 1 - schedule.Total.Cost / withHeat : 0;
    }

    private static T[] Carried<T>(CableNetwork network, Func<int, T> ownLoad)
        where T : System.Numerics.INumber<T>
    {
        var carried = new T[network.Cables.Length];
        for (var turbine = 0; turbine < carried.Length; turbine++)
        {
            var own = ownLoad(turbine);
            for (var above = turbine; above >= 0; above = network.Cables[above].Parent)
                carried[above] += own;
        }
        return carried;
    }

    private double PriceOf(int type, int load) => _types[type].PerMetre + _heatValues[type] * load * load;

    /// <summary>Of two that cost the same, the smaller.</summary>
    private int TypeFor(int load) =>
        Enumerable
            .Range(0, _types.Length)
            .Where(type => _capacities[type] >= load)
            .MinBy(type => (PriceOf(type, load), _capacities[type]));
}

/// <summary>What the heat is worth that one turbine of a type makes in a cable.</summary>
/// <param name="OfUnitCoefficient">The present value where the cable loses one kW for each kW² that it carries.</param>
internal readonly record struct HeatValue(int Type, double OfUnitCoefficient);
