using WindIslands.Farm;
using WindIslands.Farm.Flicker;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Noise;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Search.Assessments;
using WindIslands.Search.Objectives;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;
using WindIslands.Search.Storage;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Search.Tests;

/// <summary>The search under limits on flicker and slope, and setbacks in tip heights.</summary>
public sealed class FlickerSearchTests
{
    private const double MaxSlope = 9;

    private static readonly SiteLocation Location = new(Latitude: 48, Longitude: -3, North: 1.5);
    private static readonly PlainShadows Shadows = new(Location);

    [Theory]
    [InlineData(1, 8)]
    [InlineData(3, 45)]
    public void Every_limit_holds_on_a_random_site_and_flicker_binds(int seed, int dwellings)
    {
        var study = RandomStudy(seed, dwellings);

        var result = Found(study, Runs.Archive(study, 2))[0];

        Assert.InRange(AssertKept(study, result), 0.8, 1);
    }

    [Theory]
    [InlineData("memetic", true)]
    [InlineData("ga", false)]
    [InlineData("spea-es", false)]
    public void Other_algorithms_and_lattices_keep_the_limits(string algorithm, bool isOnLattice)
    {
        var study = RandomStudy(seed: 4, dwellings: 4) with
        {
            Search = Runs.Small(algorithm).Search,
            Constraints = isOnLattice ? [ModelConfig.Of("pattern", ("empty", 0.8))] : null,
        };

        AssertKept(study, Found(study, Runs.Archive(study, 1))[0]);
    }

    [Fact]
    public void Each_corner_of_a_building_keeps_the_limits()
    {
        var study = RandomStudy(seed: 1, dwellings: 8);
        var limits = study.Part<FlickerLimits>();
        Point[] corners = [new(-12, -12), new(12, -12), new(12, 12), new(-12, 12)];
        var buildings = Array.ConvertAll(limits.Receptors, house =>
            house with
            {
                Outline = Array.ConvertAll(corners, corner => house.Position + corner),
            }
        );
        study = study.With(limits with { Receptors = buildings, Hours = 8 });

        Assert.InRange(AssertKept(study, Found(study, Runs.Archive(study, 1))[0]), 0.8, 1);
    }

    [Fact]
    public void Regions_keep_the_limits()
    {
        var study = Runs.InRegions(RandomStudy(seed: 7, dwellings: 3));

        AssertKept(study, Found(study, Runs.AfterRegionalAnneal(study))[0]);
    }

    [Fact]
    public void A_front_over_counts_and_types_keeps_them_and_repeats_from_the_stored_study()
    {
        var study = RandomStudy(seed: 5, dwellings: 5) with
        {
            OtherTypes = [Farms.Large with { SoundPower = Farms.Loud.SoundPower, Cost = 25 }],
            Mix = new([0, 1]),
            Turbines = new(4, 6),
            Cost = ModelConfig.Of("linear", ("per_turbine", 10)),
            Objectives = [EnergyObjective.Instance, CostObjective.Instance],
        };

        var archive = Runs.Archive(study, 2);

        Assert.All(Found(study, archive), member => AssertKept(study, member));
        Assert.Equal(IndividualCodec.Encode(archive), IndividualCodec.Encode(Runs.Archive(study, 2, disturbed: true)));
    }

    [Fact]
    public void A_receptor_that_a_neighbour_alone_puts_over_gets_no_more()
    {
        var plain = RandomStudy(seed: 6, dwellings: 3);
        var house = plain.Part<FlickerLimits>().Receptors[0].Position;
        var study = plain.With<NoiseLimits>(null) with
        {
            Site = plain.Site with { Neighbours = [new(house + new Point(0, -250))] },
        };
        var beside = new Turbine(house + new Point(600, 0));

        var result = Found(study, Runs.Archive(study, 1))[0];

        Assert.True(MinutesAt(study, house, study.Standing()).Sum() > 30 * 60);
        AssertKept(study, result);
        Assert.Contains(new Assessor(study).AssessGiven(new([beside])).Violations, breach =>
            breach is { Kind: "flicker", Other: 0 } && breach.Message.Contains("that it has already")
        );
    }

    [Fact]
    public void Where_no_shade_can_be_avoided_the_receptor_and_its_excess_are_named()
    {
        var house = new FlickerReceptor("Mill", PermitRules.Centre + new Point(700, 0), Height: 2);
        var study = Runs.Small().With(new FlickerLimits([house], Height: 2, Location, Hours: 1, Minutes: null)) with
        {
            Site = new([Shape.Circle(PermitRules.Centre, 100)], Setback: 0, [], Spacing: 300, Grid: null, []),
            Turbines = new(1, 1),
        };

        var message = Assert.Throws<InputException>(() => new Evolution(study, 1)).Message;

        Assert.Matches(@"^flicker: .*Mill has .* h of flicker a year, .* h over its limit of 1\b", message);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_space_of_all_types_keeps_the_setbacks_of_the_tallest_and_of_the_widest(bool needsCells)
    {
        var mast = Shape.Circle(PermitRules.Centre, 0) with { MarginTipHeights = 2 };
        var study = Runs.Small() with
        {
            Site = new([Shape.Circle(PermitRules.Centre, 1200)], Setback: 0, [mast], Spacing: 100, Grid: null, [])
            {
                SetbackDiameters = 2,
            },
            Turbine = Farms.Tabulated with { HubHeight = 200 },
            OtherTypes = [Farms.Large],
            Mix = new([0, 1]),
        };
        var (space, random) = (new Problem(study, needsCells).Space, new RandomStream(1));

        var distances = Enumerable
            .Range(0, 500)
            .Select(_ => space.Sample(random).DistanceTo(PermitRules.Centre))
            .ToList();

        Assert.InRange(distances.Min(), 2 * 250, 550);
        Assert.InRange(distances.Max(), 830, 1200 - 2 * 160);
    }

    private static Assessment[] Found(Study study, Individual[] archive) => new Assessor(study).AssessFound(archive);

    /// <summary>Hills 2.5 km apart, with slopes up to 11°.</summary>
    private static double HeightAt(Point place) => 300 + 80 * Math.Sin(place.X / 400) * Math.Cos(place.Y / 400);

    private static Study RandomStudy(int seed, int dwellings)
    {
        var random = new Random(seed);
        var boundary = PermitRules.RandomBoundary(random);
        Point[] houses = [.. Enumerable.Range(0, dwellings).Select(_ => Around(1400 + 400 * random.NextDouble()))];
        double[] steps = [.. Enumerable.Sequence(-2500.0, 2500, 25)];
        double[] xs = [.. steps.Select(step => PermitRules.Centre.X + step)];
        double[] ys = [.. steps.Select(step => PermitRules.Centre.Y + step)];
        var heights = new SurfaceGrid(xs, ys, [.. ys.SelectMany(_ => xs, (y, x) => (float)HeightAt(new(x, y)))]);
        var receptors = Array.ConvertAll(houses, house => new FlickerReceptor("House", house, Height: 2));
        return Runs.Small()
            .With(new Terrain(heights, MaxSlope, []))
            .With(Farms.NoiseAt(houses, limit: 41))
            .With(new FlickerLimits(receptors, Height: 2, Location, Hours: 20, Minutes: 30)) with
        {
            Site = new([boundary], Setback: 0, [], Spacing: 300, Grid: null, Neighbours: [new(Around(700))]),
            Turbine = Farms.Loud with { BladeWidth = 2.2 },
            Turbines = new(8, 8),
            Built = new(Layout.At([Around(200)])),
        };

        Point Around(double metres) => PermitRules.Centre + Point.AtBearing(360 * random.NextDouble()) * metres;
    }

    private static int[] MinutesAt(Study study, Point house, Layout turbines)
    {
        var heights = study.Part<Terrain>().Heights;
        return Shadows.MinutesByDay([
            .. from turbine in turbines
            let type = study.Types()[turbine.Type]
            let distance = turbine.Position.DistanceTo(house)
            where distance < 2500 && !(double.Hypot(distance, type.HubHeight) >= 681.4 * type.BladeWidth)
            let rise = heights.At(turbine.Position) - heights.At(house)
            select new RotorInSight(turbine.Position - house, rise + type.HubHeight - 2, type.Diameter / 2),
        ]);
    }

    /// <returns>The greatest share of a limit on flicker, at a receptor that is within them.</returns>
    private static double AssertKept(Study study, Assessment result)
    {
        PermitRules.AssertKept(study, result);
        Assert.All(study.WithoutBuilt(result.Layout).Positions, place =>
        {
            var gradient = double.Hypot(
                HeightAt(place + new Point(1, 0)) - HeightAt(place),
                HeightAt(place + new Point(0, 1)) - HeightAt(place)
            );
            Assert.InRange(double.RadiansToDegrees(Math.Atan(gradient)), 0, MaxSlope + 0.05);
        });
        var limits = study.Part<FlickerLimits>();
        var points = limits.Receptors.SelectMany(house => house.Outline ?? [house.Position]);
        return points.Max(house =>
        {
            var before = MinutesAt(study, house, study.Standing());
            var after = MinutesAt(study, house, [.. result.Layout, .. study.Site.Neighbours]);
            Assert.InRange(after.Sum(), 0, Math.Max(60 * limits.Hours.Value, before.Sum()));
            Assert.All(after.Zip(before), day =>
                Assert.InRange(day.First, 0, Math.Max(limits.Minutes.Value, day.Second))
            );
            var share = Math.Max(after.Sum() / (60 * limits.Hours.Value), after.Max() / limits.Minutes.Value);
            return share <= 1 ? share : 0;
        });
    }
}
