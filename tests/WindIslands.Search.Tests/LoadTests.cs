using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Farm.Noise;
using WindIslands.Farm.Sites;
using WindIslands.Search.Constraints;
using WindIslands.Search.Limits;
using WindIslands.Tests;

namespace WindIslands.Search.Tests;

public sealed class LoadTests
{
    [Fact]
    public void Among_many_receptors_the_penalty_finds_any_that_is_over_its_limit() => Seeded.Check(30, random =>
        {
            var layout = Farms.Scatter(random, count: 8, side: 2000);
            var square = Shape.Polygon(Farms.At((0, 0), (2000, 0), (2000, 2000), (0, 2000)));
            var study = Runs.Small() with
            {
                Turbine = Farms.Loud,
                Turbines = new(8, 8),
                Site = new([square], 0, [], 0, null, []),
            };
            var centre = Farms.Utm + new Point(1000, 1000);
            Point[] ring =
            [
                .. Enumerable
                    .Range(0, 300)
                    .Select(_ =>
                        centre + Point.AtBearing(360 * random.NextDouble()) * (1500 + 800 * random.NextDouble())
                    ),
            ];
            var loudest = new SoundModel(Farms.NoiseAt(ring, limit: 0), [Farms.Loud], terrain: null)
                .Levels(layout)
                .Max();

            Assert.True(IsPenalised(loudest - 0.01));
            Assert.False(IsPenalised(loudest + 0.01));

            bool IsPenalised(double limit)
            {
                var loads = (Loads)new NoiseConstraint(study, Farms.NoiseAt(ring, limit)).Limits().Single();
                var scorer = loads.Penalised(new RoomScorer([]), weight: 1);
                scorer.Reset(layout);
                scorer.Refocus(strictness: 1);
                return scorer.Penalty > 0;
            }
        });

    [Fact]
    public void Loads_between_turbines_follow_any_moves_as_if_added_up_afresh() => Seeded.Check(20, random =>
        {
            const double Most = 1.2;
            var loads = Crowding.Within(Most, standing: [new(Farms.Utm + new Point(500, 500))]);
            var scorer = loads.Penalised(new RoomScorer([]), weight: 1);
            scorer.Reset(Farms.Scatter(random, count: 10, side: 1000));
            scorer.Refocus(strictness: 1);
            foreach (var turbine in Farms.Scatter(random, count: 30, side: 1000))
            {
                scorer.Remove(random.Next(scorer.Count));
                scorer.Add(turbine);
            }

            var excess = Crowding.Of([.. scorer.Turbines, .. loads.Standing]).Sum(sum => Math.Max(0, sum / Most - 1));

            Assert.True(excess > 0);
            Assert.Equal(excess, loads.Excess(scorer.Turbines), 1e-9);

            // The penalty starts a little before each limit.
            Assert.InRange(scorer.Penalty - excess, 0, 0.01);
        });
}

/// <summary>A made-up load that each turbine puts on those near it.</summary>
internal static class Crowding
{
    private const double Reach = 2000;

    public static PairLoads Within(double most, Layout standing) =>
        new(
            (sums, loaded, source, times) => sums[0] += times * Between(loaded, source) / most,
            Sums: 1,
            Reach,
            standing
        );

    public static IEnumerable<double> Of(Layout layout) =>
        layout.Select(one => layout.Where(other => other != one).Sum(other => Between(one, other)));

    public static double MostOf(Layout layout) => Of(layout).Max();

    private static double Between(Turbine a, Turbine b) =>
        Math.Pow(Math.Max(0, 1 - a.Position.DistanceTo(b.Position) / Reach), 2);
}
