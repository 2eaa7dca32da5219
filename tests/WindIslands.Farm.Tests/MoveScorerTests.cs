using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Wakes.Superpositions;
using WindIslands.Farm.Wind;
using WindIslands.Tests;

namespace WindIslands.Farm.Tests;

public class MoveScorerTests
{
    private static readonly Bounds Site = new(Farms.Utm, Farms.Utm + new Point(4000, 4000));
    private static readonly SpacingRule AnySpacing = new([0, 0]);

    [Theory]
    [MemberData(nameof(EnergyModelTests.EveryWake), MemberType = typeof(EnergyModelTests))]
    public void Incremental_scores_equal_a_full_evaluation_after_a_long_chain_of_moves(int wake) =>
        Seeded.Check(3, random =>
        {
            var wind = Farms.Wind(random, random.GetItems([1, 7, 50], 1)[0], 10);
            var guide = GuideOf(Farms.Model(Farms.Tabulated, wind, Farms.Wakes[wake], Farms.Scatter(random, 3, 4000)));
            foreach (var width in Enum.GetValues<VectorWidth>())
            {
                var moved = guide.NewScorer(25, width);
                MoveAtRandom(moved, 3000, types: 1, random);

                var fresh = guide.NewScorer(25, width);
                fresh.Reset(moved.Turbines);
                Assert.Equal(fresh.Energy, moved.Energy, 1e-4 * guide.Exact.TypicalGrossMwh);
            }
        });

    /// <summary>
    /// With a constant thrust the speeds collapse exactly, which leaves the fit and the wake's cut-off.
    /// </summary>
    [Theory]
    [MemberData(nameof(EnergyModelTests.EveryWake), MemberType = typeof(EnergyModelTests))]
    public void It_is_close_to_the_exact_model_at_every_width(int wake) => Seeded.Check(8, random =>
        {
            var directions = Farms.Wind(random, random.GetItems([3, 16, 100], 1)[0], 1).Cases();
            var wind = WindTable.Of(
                directions.SelectMany(c =>
                    new[] { (c.Direction, 8.0, c.Probability / 2), (c.Direction, 12.0, c.Probability / 2) }
                )
            );
            var all = Farms.Spaced(random, 44, 4000);
            var exact = Farms.Model(Farms.ConstantThrust, wind, Farms.Wakes[wake], [.. all.Skip(40)]);
            Layout layout = [.. all.Take(40)];
            var expected = exact.Aep(layout);

            // The guide leaves out that a waked turbine casts a weaker wake, as it does where wakes add linearly.
            var share =
                exact.Wake.AddsTurbulence ? 0.45
                : exact.Wake.Superposition is LinearSum ? 0.15
                : 0.02;

            // The fit has an error of its own, which shows under a model whose wakes all but vanish.
            var tolerance = Math.Max(share * (expected.GrossMwh - expected.NetMwh), 1e-4 * expected.GrossMwh);

            foreach (var width in Enum.GetValues<VectorWidth>())
            {
                var scorer = GuideOf(exact).NewScorer(40, width);
                scorer.Reset(layout);
                Assert.Equal(expected.NetMwh, scorer.Energy, tolerance);
            }
        });

    /// <summary>
    /// The guide takes thrust at the free speed, so it is off by a little, but should rank moves rightly.
    /// </summary>
    [Theory]
    [MemberData(nameof(EnergyModelTests.EveryWake), MemberType = typeof(EnergyModelTests))]
    public void Where_thrust_varies_its_gains_follow_the_exact_ones(int wake) => Seeded.Check(3, random =>
        {
            var weibulls = Enumerable.Range(0, 12).Select(_ => new Weibull(7 + 3 * random.NextDouble(), 2.2));
            double[] frequencies = [.. Enumerable.Range(0, 12).Select(_ => random.NextDouble() / 6)];
            var wind = new WeibullRose(
                new(12, 0),
                [.. frequencies.Zip(weibulls, (f, w) => new SectorWind(f, w))],
                Spreading.None
            ).Table();
            var model = Farms.Model(Farms.Tabulated, wind, Farms.Wakes[wake]);
            var spacing = new SpacingRule([300]);
            var guided = GuideOf(model).NewScorer(30);
            while (guided.Count < 25)
                guided.TryAdd(new(Farms.Anywhere(random, 3000)), spacing);
            var exact = new ExactMoveScorer(model, 30);
            exact.Reset(guided.Turbines);

            var places = Farms
                .Scatter(random, 300, 3000)
                .Where(place => spacing.HasRoom(place, exact.Turbines))
                .ToArray();
            var exactGains = Array.ConvertAll(places, place => exact.Gain(place, spacing));
            var errors = places.Zip(exactGains, (place, gain) => guided.Gain(place, spacing) - gain).ToArray();

            var loss = 25 * model.TypicalGrossMwh - exact.Energy;
            Assert.Equal(exact.Energy, guided.Energy, 0.12 * loss);
            // A top hat that starts expanded moves its edge with the thrust, which the guide cannot follow.
            var options = Farms.Wakes[wake].Options;
            var edgeMoves = options.GetValueOrDefault("initial_radius") == "expanded" || options.ContainsKey("edge");
            Assert.InRange(Deviation(errors) / Deviation(exactGains), 0, edgeMoves ? 0.3 : 0.15);
        });

    [Theory]
    [MemberData(nameof(EnergyModelTests.EveryWake), MemberType = typeof(EnergyModelTests))]
    public void It_gives_the_same_bits_at_every_width(int wake) => Seeded.Check(2, random =>
        {
            var (rose, seed) = (Farms.Rose(random, 12), random.Next());
            var grid = Farms.Grid(new(12, 0), [100], (offset, _) =>
                Array.ConvertAll(rose, wind => wind.Scaled(1 + offset.X / 2e4))
            );
            var uniform = Farms.Model(
                Farms.Tabulated,
                new WeibullRose(new(12, 0), rose, Spreading.Nearest).Table(),
                Farms.Wakes[wake]
            );
            var varied = Farms.Model(
                [Farms.Tabulated, Farms.Large],
                new MappedWind(grid, Spreading.None) { Turbulence = Farms.Turbulence },
                Farms.Wakes[wake]
            );

            Assert.All([GuideOf(uniform), GuideOf(varied)], guide =>
                Assert.Single(Enum.GetValues<VectorWidth>().Select(width => EnergyAfterMoves(guide, width)).Distinct())
            );

            double EnergyAfterMoves(MoveGuide guide, VectorWidth width)
            {
                var scorer = guide.NewScorer(25, width);
                MoveAtRandom(scorer, 200, guide.Exact.Types.Length, new Random(seed));
                return scorer.Energy;
            }
        });

    [Fact]
    public void Far_neighbours_cost_what_the_exact_model_says()
    {
        var random = new Random(4);
        Layout neighbours =
        [
            .. Farms.Scatter(random, 40, 4000).Select(one => new Turbine(one.Position - new Point(7000, 0), Type: 1)),
        ];
        var wind = new UniformWind(new WeibullRose(new(12, 0), Farms.Rose(random, 12), Spreading.Nearest).Table(), 90)
        {
            Turbulence = Farms.Turbulence,
        };
        var model = Farms.Model([Farms.Tabulated, Farms.Large], wind, ModelConfig.Of("turbopark"), neighbours);
        var guide = GuideOf(model);

        Assert.Equal(neighbours.Count, guide.Neighbours.Far.Count);
        Assert.All(Farms.Scatter(random, 5, 4000), place =>
        {
            var loss = model.TypicalGrossMwh - model.Aep([place]).NetMwh;
            Assert.Equal(loss, model.TypicalGrossMwh - guide.NewScorer(1).Gain(place, AnySpacing), 0.25 * loss);
        });
    }

    [Fact]
    public void The_exact_scorer_serves_a_model_that_has_no_guide()
    {
        var random = new Random(2);
        var wind = new SlopingWind(Farms.Wind(random, 5, 4));
        var model = new EnergyModel(
            [Farms.Tabulated, Farms.Large],
            wind,
            Farms.UnguidedWake,
            Farms.Scatter(random, 2, 4000)
        );
        var scorer = new ExactMoveScorer(model, 25);

        MoveAtRandom(scorer, 200, types: 2, random);

        Assert.Null(MoveGuide.For(model, Site));
        Assert.Equal(new PlainSolver(model).PerTurbineMwh(scorer.ToLayout()).Sum(), scorer.Energy, 1e-3);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Spacing_is_judged_to_the_millimetre_far_from_the_origin(bool guided)
    {
        var neighbour = Farms.Utm + new Point(90_000, 0);
        var model = Farms.Model(
            Farms.Tabulated,
            Farms.Wind(new(1), 4, 4),
            ModelConfig.Of("gaussian"),
            [new(neighbour)]
        );
        var scorer = guided ? GuideOf(model).NewScorer(2) : new ExactMoveScorer(model, 2);
        var spacing = new SpacingRule([300]);

        Assert.False(scorer.TryAdd(new(neighbour + new Point(299.999, 0)), spacing));
        Assert.Equal(double.NegativeInfinity, scorer.Gain(new(neighbour + new Point(299.999, 0)), spacing));
        Assert.True(scorer.TryAdd(new(neighbour + new Point(300.001, 0)), spacing));
        Assert.False(scorer.TryAdd(new(neighbour + new Point(600, 0)), spacing));
    }

    [Fact]
    public void A_move_allocates_nothing()
    {
        var random = new Random(1);
        var scorer = GuideOf(Farms.Model(Farms.Tabulated, Farms.Wind(random, 36, 5), ModelConfig.Of("jensen")))
            .NewScorer(20);
        scorer.Reset(Farms.Scatter(random, 20, 2000));
        void Move()
        {
            scorer.Remove(3);
            scorer.Gain(new(Farms.Utm), AnySpacing);
            scorer.Add(new(Farms.Utm));
        }
        Move();

        var before = GC.GetAllocatedBytesForCurrentThread();
        Move();

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static MoveGuide GuideOf(EnergyModel model) => MoveGuide.For(model, Site);

    /// <summary>Adds and removes turbines, up to 25. Each addition must bring what its trial promised.</summary>
    private static void MoveAtRandom(MoveScorer scorer, int moves, int types, Random random)
    {
        scorer.Reset(Farms.Scatter(random, 20, 4000, types));
        for (var move = 0; move < moves; move++)
        {
            var before = scorer.Energy;
            if (scorer.Count == 25 || (scorer.Count > 1 && random.Next(2) == 0))
            {
                Assert.Equal(before - scorer.Remove(random.Next(scorer.Count)), scorer.Energy, 1e-6);
                continue;
            }
            var turbine = Farms.Scatter(random, 1, 4000, types)[0];
            Assert.Equal(scorer.Gain(turbine, AnySpacing), scorer.Add(turbine));
        }
    }

    private static double Deviation(double[] values)
    {
        var mean = values.Average();
        return Math.Sqrt(values.Average(value => (value - mean) * (value - mean)));
    }
}
