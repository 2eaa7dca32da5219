using WindIslands.Farm.Energy;
using WindIslands.Farm.Moves;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Wind;
using WindIslands.Tests;

namespace WindIslands.Farm.Tests;

public class MoveScorerTests
{
    [Theory]
    [MemberData(nameof(EnergyModelTests.EveryWake), MemberType = typeof(EnergyModelTests))]
    public void Incremental_scores_equal_a_full_evaluation_after_a_long_chain_of_moves(int wake) =>
        Seeded.Check(3, random =>
        {
            var wind = Farms.Wind(random, random.GetItems([1, 7, 50], 1)[0], 10);
            var model = new MoveModel(
                new(Farms.Tabulated, wind, Farms.Wakes[wake], Farms.Scatter(random, 3, 4000)),
                Farms.Utm
            );
            foreach (var width in Enum.GetValues<VectorWidth>())
            {
                var (moved, fresh) = (model.NewScorer(25, width), model.NewScorer(25, width));
                moved.Reset(Farms.Scatter(random, 20, 4000));
                for (var move = 0; move < 3000; move++)
                {
                    if (moved.Count == 25 || (moved.Count > 1 && random.Next(2) == 0))
                    {
                        moved.Remove(random.Next(moved.Count));
                        continue;
                    }
                    var place = Farms.Scatter(random, 1, 4000)[0];
                    Assert.Equal(moved.Gain(place, 0), moved.Add(place));
                }
                fresh.Reset(moved.Layout);
                Assert.Equal(fresh.Energy, moved.Energy, 1e-4 * model.Exact.GrossMwhPerTurbine);
            }
        });

    /// <summary>With a constant thrust the speeds collapse exactly, which leaves the fit and the wake's cut-off.</summary>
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
            var exact = new EnergyModel(Farms.ConstantThrust, wind, Farms.Wakes[wake], Farms.Scatter(random, 4, 4000));
            var layout = Farms.Scatter(random, 40, 4000);
            var expected = exact.Aep(layout);
            foreach (var width in Enum.GetValues<VectorWidth>())
            {
                var scorer = new MoveModel(exact, Farms.Utm).NewScorer(40, width);
                scorer.Reset(layout);
                Assert.Equal(expected.NetMwh, scorer.Energy, 0.02 * (expected.GrossMwh - expected.NetMwh));
            }
        });

    [Fact]
    public void Spacing_is_judged_to_the_millimetre_far_from_the_origin()
    {
        Point[] neighbour = [Farms.Utm + new Point(90_000, 0)];
        var scorer = new MoveModel(
            new(Farms.Tabulated, Farms.Wind(new(1), 4, 4), ModelConfig.Of("gaussian"), neighbour),
            Farms.Utm
        ).NewScorer(2);

        Assert.False(scorer.TryAdd(neighbour[0] + new Point(299.999, 0), 300));
        Assert.Equal(double.NegativeInfinity, scorer.Gain(neighbour[0] + new Point(299.999, 0), 300));
        Assert.True(scorer.TryAdd(neighbour[0] + new Point(300.001, 0), 300));
    }

    [Fact]
    public void A_move_allocates_nothing()
    {
        var random = new Random(1);
        var scorer = new MoveModel(
            new(Farms.Tabulated, Farms.Wind(random, 36, 5), ModelConfig.Of("jensen"), []),
            Farms.Utm
        ).NewScorer(20);
        scorer.Reset(Farms.Scatter(random, 20, 2000));
        void Move()
        {
            scorer.Remove(3);
            scorer.Gain(Farms.Utm, 0);
            scorer.Add(Farms.Utm);
        }
        Move();

        var before = GC.GetAllocatedBytesForCurrentThread();
        Move();

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }
}
