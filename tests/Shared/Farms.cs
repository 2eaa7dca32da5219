using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Noise;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wakes;
using WindIslands.Farm.Wakes.Deficits;
using WindIslands.Farm.Wakes.Models;
using WindIslands.Farm.Wakes.RotorAverages;
using WindIslands.Farm.Wakes.Superpositions;
using WindIslands.Farm.Wakes.Turbulence;
using WindIslands.Farm.Wind;

namespace WindIslands.Tests;

/// <summary>Invented turbines, winds, layouts and sites for seeded property tests.</summary>
internal static class Farms
{
    public static readonly Point Utm = new(512_345, 6_123_456);

    /// <summary>Uneven speeds, thrust on speeds of its own and above 1 at first, and a jump at cut-in.</summary>
    public static TurbineType Tabulated { get; } =
        new(
            "tabulated",
            100,
            90,
            Curve.Table([3, 4.5, 7, 9.2, 11, 12.5, 25], [30, 200, 900, 2000, 2850, 3000, 3000]),
            Curve.Table([3, 5, 10, 13, 18, 25], [1.1, 0.85, 0.75, 0.35, 0.12, 0.05])
        );

    public static TurbineType ConstantThrust { get; } =
        new("rated", 100, 90, Curve.Rated(3000, 4, 11, 25), Curve.Constant(0.8));

    /// <summary>Another rotor on another hub, with a lower cut-out.</summary>
    public static TurbineType Large { get; } =
        new(
            "large",
            160,
            125,
            Curve.Table([2.5, 6, 10, 11, 22], [0, 1500, 6800, 7500, 7500]),
            Curve.Table([2.5, 9, 12, 22], [0.86, 0.78, 0.4, 0.07])
        );

    /// <summary>With 104 dB(A) in all.</summary>
    public static TurbineType Loud { get; } = Tabulated with { SoundPower = [86, 93, 97, 99, 98.5, 95, 88, 75] };

    public static TurbulenceCurve Turbulence { get; } = new([4, 10, 20], [0.14, 0.08, 0.06]);

    public static ModelConfig[] Wakes { get; } =
    [
        .. WakeModels.All.Descriptors.Select(model => ModelConfig.Of(model.Name)),
        ModelConfig.Of("jensen", ("rotor", "centre"), ("k", 0.07)),
        ModelConfig.Of("jensen", ("initial_radius", "expanded"), ("roughness", 0.3)),
        ModelConfig.Of("jensen", ("initial_radius", "expanded"), ("rotor", "centre"), ("max_distance", 900)),
        ModelConfig.Of("khanali", ("decay", "jensen"), ("edge", "jensen"), ("max_distance", 900)),
        ModelConfig.Of("turbopark", ("cutoff", "true"), ("A", 0.06)),
        ModelConfig.Of("niayifar", ("rotor", "average")),
    ];

    /// <summary>An L-shaped parcel with a hole, a second parcel apart from it, and three kinds of exclusion.</summary>
    public static Site Awkward { get; } =
        new(
            [
                Shape.Polygon(
                    At((0, 0), (3000, 0), (3000, 900), (1000, 1000), (900, 2600), (0, 2500)),
                    At((300, 300), (600, 300), (450, 700))
                ),
                Shape.Polygon(At((2000, 1800), (3100, 1700), (2800, 2700))),
            ],
            0,
            [
                Shape.Circle(Utm + new Point(1800, 400), 250),
                Shape.Line(At((-100, 1500), (1200, 1700)), 60),
                Shape.Polygon(At((2600, -50), (3100, -50), (3100, 400))),
            ],
            300,
            null,
            Layout.At(At((-200, 100), (1500, 1400)))
        );

    public static NoiseLimits NoiseAt(Point[] dwellings, double limit) =>
        new(
            [.. dwellings.Select((place, index) => new Receptor($"House {index + 1}", place, Height: 4, limit))],
            Height: 4,
            Ground: 0.5,
            Temperature: 10,
            Humidity: 70
        );

    public static Point[] At(params (double X, double Y)[] offsets) =>
        Array.ConvertAll(offsets, offset => Utm + new Point(offset.X, offset.Y));

    public static Layout Scatter(Random random, int count, double side, int types = 1) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => new Turbine(Anywhere(random, side), types > 1 ? random.Next(types) : 0)),
        ];

    /// <summary>No two are within 330 m.</summary>
    public static Layout Spaced(Random random, int count, double side, int types = 1)
    {
        List<Turbine> turbines = [];
        while (turbines.Count < count)
        {
            var next = Scatter(random, 1, side, types)[0];
            if (turbines.TrueForAll(other => other.Position.DistanceTo(next.Position) > 330))
                turbines.Add(next);
        }
        return [.. turbines];
    }

    public static Point Anywhere(Random random, double side) =>
        Utm + new Point(random.NextDouble(), random.NextDouble()) * side;

    /// <summary>A Gaussian wake whose moves must be scored by the exact model.</summary>
    public static WakeModel UnguidedWake(TurbineType type) =>
        WakeModel.Of(
            new BastankhahDeficit<BellAtHub>(type.Diameter, k: 0.0324555),
            new RootSumSquare(),
            DeficitScale.SourceFreeSpeed,
            new NoAddedTurbulence(),
            allowsGuide: false
        );

    public static EnergyModel Model(TurbineType type, WindTable wind, ModelConfig wake, Layout neighbours = null) =>
        Model([type], new UniformWind(wind, type.HubHeight) { Turbulence = Turbulence }, wake, neighbours);

    public static EnergyModel Model(
        TurbineType[] types,
        WindResource wind,
        ModelConfig wake,
        Layout neighbours = null
    ) => new(types, wind, type => WakeModels.Create(wake, type), neighbours ?? []);

    public static SectorWind[] Rose(Random random, int sectors)
    {
        double[] weights = [.. Enumerable.Range(0, sectors).Select(_ => 0.2 + random.NextDouble())];
        return Array.ConvertAll(weights, weight => new SectorWind(
            weight / weights.Sum(),
            new(7 + 3 * random.NextDouble(), 1.8 + random.NextDouble())
        ));
    }

    /// <summary>Points 500 m apart, over 3500 m east and north of <see cref="Utm"/>.</summary>
    /// <param name="roseAt">Is given a point's offset from there, and its height.</param>
    public static ResourceGrid Grid(Sectors sectors, double[] heights, Func<Point, double, SectorWind[]> roseAt)
    {
        double[] steps = [.. Enumerable.Sequence(0.0, 3500, 500)];
        var all = (from height in heights from y in steps from x in steps select roseAt(new(x, y), height)).ToList();
        var roses = new RoseArray(all.Count, sectors.Count);
        foreach (var (index, rose) in all.Index())
            roses.Set(index, rose);
        return new([.. steps.Select(x => Utm.X + x)], [.. steps.Select(y => Utm.Y + y)], heights, sectors, roses);
    }

    /// <summary>Random directions and probabilities, with speeds from 5 to 27 m/s.</summary>
    public static WindTable Wind(Random random, int directions, int speeds)
    {
        var cases = Enumerable
            .Range(0, directions)
            .Select(_ => Math.Round(random.NextDouble() * 360, 2))
            .SelectMany(direction =>
                Enumerable
                    .Range(0, speeds)
                    .Select(s =>
                        (direction, Speed: speeds == 1 ? 9 : 5 + 22.0 * s / (speeds - 1), Weight: random.NextDouble())
                    )
            )
            .ToArray();
        var total = cases.Sum(c => c.Weight);
        return WindTable.Of(cases.Select(c => (c.direction, c.Speed, c.Weight / total)));
    }
}
