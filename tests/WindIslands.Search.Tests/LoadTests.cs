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
}
