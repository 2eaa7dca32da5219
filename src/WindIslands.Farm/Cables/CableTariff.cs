using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Turbines;

namespace WindIslands.Farm.Cables;

/// <summary>The cheapest cable type for each load. Loads are whole units: turbines, or a common part of their ratings.</summary>
internal sealed class CableTariff
{
    /// <summary>So that three turbines of 3.3 MW fit a cable of 9.9 MW.</summary>
    private const double RoundingKw = 0.5;

    /// <summary>A cable that costs nothing is routed at this price, and so by its length.</summary>
    private const double LeastPrice = 0.001;

    private readonly CableType[] _types;
    private readonly TurbineType[] _turbineTypes;
    private readonly int[] _units;
    private readonly int[] _capacities;

    /// <summary>By load, up to the <see cref="Capacity"/>.</summary>
    private readonly double[] _prices;

    public CableTariff(CableType[] types, TurbineType[] turbineTypes)
    {
        _types = types;
        _turbineTypes = turbineTypes;
        var ratings = Array.ConvertAll(turbineTypes, type => Math.Max(1, (int)Math.Round(type.RatedKw())));
        var unitKw = ratings.Aggregate((a, b) => (int)System.Numerics.BigInteger.GreatestCommonDivisor(a, b));
        _units = Array.ConvertAll(ratings, kw => types[0].Mw is null ? 1 : kw / unitKw);
        _capacities = Array.ConvertAll(types, type =>
            type.Turbines ?? (int)((type.Mw!.Value * 1000 + RoundingKw) / unitKw)
        );
        Capacity = _capacities.Max();
        _prices =
        [
            .. Enumerable.Range(0, Capacity + 1).Select(load => Math.Max(LeastPrice, types[TypeFor(load)].PerMetre)),
        ];
    }

    /// <summary>The load that the largest type carries.</summary>
    public int Capacity { get; }

    /// <summary>Of one metre along a full string.</summary>
    public double TypicalPrice => _prices.Skip(1).DefaultIfEmpty().Average();

    public int LoadOf(int turbineType) => _units[turbineType];

    public int CapacityOf(int cableType) => _capacities[cableType];

    /// <summary>Of one metre. Beyond the capacity it is that of as many cables side by side.</summary>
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
        return new(network, [.. network.Cables.Select(RunOf)]);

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

    /// <summary>Of two that cost the same, the smaller.</summary>
    private int TypeFor(int load) =>
        Enumerable
            .Range(0, _types.Length)
            .Where(type => _capacities[type] >= load)
            .MinBy(type => (_types[type].PerMetre, _capacities[type]));
}
